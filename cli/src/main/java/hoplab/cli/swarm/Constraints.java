package hoplab.cli.swarm;

import hoplab.cli.io.Words;
import hoplab.cli.plan.Pin;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A {@link Pin} in Swarm's words, and back. */
final class Constraints {
    private static final String NAME = "node.hostname==";
    private static final String LABEL = "node.labels.";

    private Constraints() {}

    static List<String> of(Pin pin) {
        List<String> constraints = new ArrayList<>();
        if (pin.machine() != null) {
            constraints.add(NAME + pin.machine());
        }
        new TreeMap<>(pin.labels()).forEach((key, value) -> constraints.add(LABEL + key + "==" + value));
        return constraints;
    }

    /** For a node that is to start beside the first of its group. */
    static List<String> of(Pin pin, Machine machine) {
        List<String> constraints = of(pin);
        constraints.add("node.id==" + machine.id());
        return constraints;
    }

    static Pin pinOf(List<String> constraints) {
        String machine = null;
        Map<String, String> labels = new TreeMap<>();
        for (String constraint : constraints) {
            int equals = constraint.indexOf("==");
            if (constraint.startsWith(NAME)) {
                machine = constraint.substring(NAME.length());
            } else if (constraint.startsWith(LABEL) && equals > 0) {
                labels.put(constraint.substring(LABEL.length(), equals), constraint.substring(equals + 2));
            }
        }
        return new Pin(machine, labels);
    }

    /** Why no machine can take a node with this pin, and what to do. Nothing if one can. */
    static Optional<String> obstacle(Pin pin, List<Machine> machines) {
        List<Machine> suitable =
                machines.stream().filter(machine -> machine.suits(pin)).toList();
        if (suitable.stream().anyMatch(Machine::isAvailable)) {
            return Optional.empty();
        }
        String start = pin.equals(Pin.ANYWHERE) ? "" : "`placement` asks for " + pin.describe() + ", and ";
        if (!suitable.isEmpty()) {
            return Optional.of(start
                    + Words.some(suitable.stream()
                            .map(machine -> machine.name() + " is " + machine.whyUnavailable())
                            .toList()));
        }
        return Optional.of(start + "the swarm has no such machine. "
                + (pin.machine() == null
                        ? pin.labels().entrySet().stream()
                                .map(label -> "--label-add " + label.getKey() + "=" + label.getValue())
                                .collect(Collectors.joining(" ", "To label one, run: docker node update ", " MACHINE"))
                        : "Its machines are "
                                + Words.some(
                                        machines.stream().map(Machine::name).toList()) + "."));
    }
}
