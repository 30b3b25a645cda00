package hoplab.router.rip;

import hoplab.Internal;
import hoplab.router.net.Prefix;
import hoplab.router.policy.RouteMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a router's own routes enter RIP, beyond the switches in {@link RipOptions}.
 *
 * @param announced networks that it advertises with metric 1, though it may have no route to them
 * @param learned by their names, the other protocols whose routes it redistributes
 */
@Internal
public record RipSources(Rule ofConnected, Rule ofStatic, List<Prefix> announced, Map<String, Rule> learned) {
    public static final RipSources DEFAULTS = new RipSources(Rule.PLAIN, Rule.PLAIN, List.of(), Map.of());

    /**
     * For the redistributed routes of one source.
     *
     * @param metric the one that they are given, or 0 to keep their own (1 for another protocol's). As in FRR, the one for connected routes holds for the networks of RIP's own interfaces too.
     * @param map sees each route with its own metric, and overrides {@code metric} if it sets one
     */
    public record Rule(int metric, @Nullable RouteMap map) {
        public static final Rule PLAIN = new Rule(0, null);
    }
}
