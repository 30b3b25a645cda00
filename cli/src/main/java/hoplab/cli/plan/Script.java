package hoplab.cli.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a lab file says beyond its network.
 *
 * @param seed that of virtual time, unless the command gives one
 * @param lines the line of each step in the file
 */
public record Script(String description, @Nullable Long seed, List<Step> steps, List<Integer> lines) {
    public static final Script NONE = new Script("", null, List.of(), List.of());
}
