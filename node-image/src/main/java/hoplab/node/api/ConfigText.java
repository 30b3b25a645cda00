package hoplab.node.api;

import hoplab.Internal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The configuration that a lab file gives a router, beside the settings that it comes to.
 *
 * @param lines with the number of each key in place of its text
 * @param textForFrr the number under which the text that FRR gets lies among the lab's keys, since it may hold some
 */
@Internal
public record ConfigText(
        List<String> lines, boolean hasKeys, @Nullable Integer textForFrr) {}
