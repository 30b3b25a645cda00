package hoplab.cli.plan;

import hoplab.Internal;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The machines of a swarm on which a node may run.
 *
 * @param machine the host name of the only one, or null
 * @param labels those that the machine must have
 */
@Internal
public record Pin(@Nullable String machine, Map<String, String> labels) {
    public static final Pin ANYWHERE = new Pin(null, Map.of());

    /** Completes "R1 is pinned to ...". */
    public String describe() {
        return machine != null
                ? "the machine " + machine
                : labels.entrySet().stream()
                        .map(label -> label.getKey() + "=" + label.getValue())
                        .collect(Collectors.joining(
                                " and ", "a machine with the label" + (labels.size() > 1 ? "s " : " "), ""));
    }
}
