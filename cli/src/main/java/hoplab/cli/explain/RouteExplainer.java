package hoplab.cli.explain;

import hoplab.Internal;
import hoplab.router.net.Prefix;
import java.util.List;
import java.util.Optional;

/** One protocol's part of {@code lab why}, for a lab at one moment. */
@Internal
public interface RouteExplainer {
    /** Whether it has a usable route in the router, even one that is not in the routing table. */
    boolean knows(String router, Prefix prefix);

    /** Whether that route came from a neighbour. */
    boolean hasLearned(String router, Prefix prefix);

    /** The route's way to the router, from its origin on; empty if it has none. */
    List<Explanation.Link> chain(String router, Prefix prefix);

    /** What the other neighbours offer, and why that lost. */
    List<Explanation.Finding> offers(String router, Prefix prefix);

    /** What must be said before all else, since the route will not last. */
    default Optional<String> caveat(Prefix prefix) {
        return Optional.empty();
    }

    /** Whether no other protocol is meant to bring the route to the router, so that their stops say nothing. */
    default boolean isSoleWay(String router, Prefix prefix) {
        return false;
    }

    /** Where the route ends on its way to a router that lacks it, the nearest place first. */
    List<Explanation.Finding> stops(String router, Prefix prefix);
}
