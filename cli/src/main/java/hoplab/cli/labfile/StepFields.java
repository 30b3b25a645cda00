package hoplab.cli.labfile;

import hoplab.cli.plan.Plan;
import hoplab.cli.plan.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The parts of one step. Its details may stand in a map under its verb, or beside the verb. */
record StepFields(Plan plan, Value.Entry verb, List<Value.Entry> entries) {
    Fields fields(List<String> keys, String... more) {
        List<Value.Entry> all = new ArrayList<>(entries);
        all.remove(verb);
        if (verb.value().isMap()) {
            all.addAll(verb.value().entries("a map"));
        }
        return new Fields(
                verb.value(),
                all,
                "'" + verb.name() + "'",
                Stream.concat(keys.stream(), Stream.of(more)).toList());
    }

    boolean hasAny(List<String> keys) {
        return Stream.concat(
                        entries.stream(),
                        verb.value().isMap() ? verb.value().entries("a map").stream() : Stream.empty())
                .anyMatch(entry -> keys.contains(entry.keyword()));
    }

    boolean says(String word) {
        return words().size() == 1 && words().getFirst().equalsIgnoreCase(word);
    }

    /** What follows the verb, unless that is a map. */
    List<String> words() {
        return verb.value().isMap() ? List.of() : verb.value().parseEach("a name", word -> word);
    }

    /** Throws {@link IllegalArgumentException} with a message for the user, as {@link #nodes} does. */
    Target target(Fields fields) {
        if (fields.get("router") != null && fields.get("interface") != null) {
            return Target.ofInterface(
                    plan.require(fields.parse("router", "a node", name -> name, "")),
                    fields.parse("interface", "a name", name -> name, ""));
        }
        return Target.of(plan, gather(fields, "between", "segment", "router", "interface"));
    }

    List<String> nodes(Fields fields) {
        List<String> nodes = gather(fields, "router", "node");
        if (nodes.isEmpty()) {
            throw new IllegalArgumentException("'" + verb.name() + "' needs a node's name");
        }
        return nodes;
    }

    private List<String> gather(Fields fields, String... keys) {
        List<String> words = new ArrayList<>(words());
        for (String key : keys) {
            fields.ifPresent(key, value -> words.addAll(value.parseEach("a name", word -> word)));
        }
        return words;
    }
}
