package hoplab.router.rip;

import hoplab.Internal;

/**
 * RIP's settings for a whole router.
 *
 * @param redistributeConnected whether the networks of interfaces without RIP are advertised
 * @param defaultMetric that of the default route which the router originates, or 0 for none
 */
@Internal
public record RipOptions(boolean ecmp, boolean redistributeConnected, boolean redistributeStatic, int defaultMetric) {
    public static final RipOptions DEFAULTS = new RipOptions(false, false, false, 0);
}
