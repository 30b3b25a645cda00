package hoplab.cli.labfile;

import hoplab.cli.io.Spelling;
import hoplab.cli.plan.Pin;
import hoplab.cli.plan.Plan;
import hoplab.node.api.NodeSpec;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads {@code placement:}. It takes only characters that mean nothing special in a constraint of Swarm's. */
final class PlacementReader {
    static final String KEY = "placement";

    private static final String DEFAULT = "default";
    private static final String FORM = "a machine's name, or labels such as {rack: a}";

    private PlacementReader() {}

    static Map<String, Pin> read(Plan plan, @Nullable Value value) {
        if (value == null) {
            return Map.of();
        }
        List<String> names = plan.nodes().stream().map(NodeSpec::name).toList();
        Map<String, Pin> pins = new HashMap<>();
        for (Value.Entry entry : value.entries("a map from nodes to machines, such as {R1: worker1}")) {
            if (names.contains(entry.name())) {
                pins.put(entry.name(), pin(entry.value()));
            } else if (entry.keyword().equals(DEFAULT)) {
                Pin others = pin(entry.value());
                names.forEach(name -> pins.putIfAbsent(name, others));
            } else {
                entry.key().error("there is no node '" + entry.name() + "'." + Spelling.hint(entry.name(), names));
            }
        }
        return pins;
    }

    private static Pin pin(Value value) {
        if (!value.isMap()) {
            return new Pin(value.parse(FORM, text -> checked(text, "[\\w.-]+", "a machine's name")), Map.of());
        }
        Map<String, String> labels = new TreeMap<>();
        for (Value.Entry label : value.entries(FORM)) {
            label.key().parse("a label", text -> checked(text, "[\\w.-]+", "a label's name"));
            String text =
                    label.value().parse("the label's value", each -> checked(each, "[\\w.:/-]+", "a label's value"));
            labels.put(label.name(), String.valueOf(text));
        }
        return new Pin(null, labels);
    }

    private static String checked(String text, String pattern, String what) {
        if (!text.matches(pattern)) {
            throw new IllegalArgumentException(
                    "'" + text + "' cannot be " + what + ": use letters, digits, '_', '.' and '-'"
                            + (text.contains("=") ? ". Write a label as in {rack: a}" : ""));
        }
        return text;
    }
}
