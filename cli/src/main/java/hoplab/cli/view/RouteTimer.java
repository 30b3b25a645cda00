package hoplab.cli.view;

import hoplab.Internal;
import hoplab.router.net.Prefix;

/**
 * One route's timers, as moments on the timeline. Its components are its JSON.
 *
 * @param source that of the route in tables
 * @param heldUntilMillis 0 for no hold-down
 */
@Internal
public record RouteTimer(Prefix prefix, String source, boolean dying, long endsMillis, long heldUntilMillis) {}
