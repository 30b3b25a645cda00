package hoplab.node.api;

import hoplab.Internal;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The one definition of a quiet lab, for all runtimes: two looks in a row find no node busy, and the same revisions. A
 * node handles what has arrived before it is looked at. So whatever was in flight at the first look has arrived, and
 * has changed nothing.
 */
@Internal
public final class QuietCheck {
    private @Nullable Map<String, Long> earlier;

    /**
     * Takes one look.
     *
     * @param busy whether a node has work or frames waiting
     * @param revisions those of the running nodes, by name
     */
    public boolean isQuiet(boolean busy, Supplier<Map<String, Long>> revisions) {
        Map<String, Long> now = busy ? null : revisions.get();
        boolean quiet = now != null && now.equals(earlier);
        earlier = now;
        return quiet;
    }
}
