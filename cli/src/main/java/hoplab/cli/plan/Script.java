package hoplab.cli.plan;

import hoplab.Internal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a lab file says beyond its network.
 *
 * @param seed that of virtual time, unless the command gives one
 * @param lines the line of each step in the file
 * @param points what each step is worth when it is graded
 * @param positions where some nodes and segments are drawn, by their names
 * @param placement the machines of a swarm on which some nodes must run, by their names
 */
public record Script(
        String description,
        @Nullable Long seed,
        List<Step> steps,
        List<Integer> lines,
        @Internal List<Integer> points,
        @Internal @Nullable Exercise exercise,
        @Internal Map<String, Position> positions,
        @Internal Map<String, Pin> placement) {
    public static final Script NONE = new Script("", null, List.of(), List.of());

    public Script(String description, @Nullable Long seed, List<Step> steps, List<Integer> lines) {
        this(
                description,
                seed,
                steps,
                lines,
                steps.stream().map(step -> step.isCheck() ? 1 : 0).toList(),
                null,
                Map.of(),
                Map.of());
    }

    @Internal
    public static Script placing(Map<String, Pin> placement) {
        return new Script("", null, List.of(), List.of(), List.of(), null, Map.of(), placement);
    }
}
