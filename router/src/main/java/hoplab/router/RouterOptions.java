package hoplab.router;

/**
 * RIP's settings for a whole router.
 *
 * @param redistributeConnected whether the networks of interfaces without RIP are advertised
 * @param defaultMetric that of the default route which the router originates, or 0 for none
 */
public record RouterOptions(
        boolean ecmp, boolean redistributeConnected, boolean redistributeStatic, int defaultMetric) {
    public static final RouterOptions DEFAULTS = new RouterOptions(false, false, false, 0);
}
