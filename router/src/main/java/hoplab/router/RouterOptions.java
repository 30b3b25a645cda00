package hoplab.router;

import hoplab.Internal;
import hoplab.router.rip.Rip;
import hoplab.router.rip.RipOptions;

/** @deprecated these are one protocol's settings: use {@link RipOptions} */
@Deprecated
public record RouterOptions(
        boolean ecmp, boolean redistributeConnected, boolean redistributeStatic, int defaultMetric) {
    public static final RouterOptions DEFAULTS = of(ProtocolValues.NONE);

    @Internal
    public static RouterOptions of(ProtocolValues values) {
        RipOptions options = values.get(Rip.OPTIONS);
        return new RouterOptions(
                options.ecmp(), options.redistributeConnected(), options.redistributeStatic(), options.defaultMetric());
    }

    @Internal
    public ProtocolValues addTo(ProtocolValues values) {
        return values.with(Rip.OPTIONS, new RipOptions(ecmp, redistributeConnected, redistributeStatic, defaultMetric));
    }
}
