package hoplab.node.config;

import hoplab.node.api.Values;
import hoplab.router.ProtocolValues;
import hoplab.router.RouterOptions;
import hoplab.router.rip.Rip;
import java.util.List;

/** @deprecated it cannot name the settings of further protocols: use {@link ProtocolSettings} */
@Deprecated
public enum RouterOption {
    ECMP,
    REDISTRIBUTE,
    DEFAULT_ORIGINATE;

    public String summary() {
        return setting().summary();
    }

    public List<String> choices() {
        return setting().choices();
    }

    public String get(RouterOptions options) {
        return setting().get(options.addTo(ProtocolValues.NONE));
    }

    public RouterOptions set(RouterOptions old, String value, int infinity) {
        return RouterOptions.of(setting().set(old.addTo(ProtocolValues.NONE).with(Rip.INFINITY, infinity), value));
    }

    private Setting.OfRouter setting() {
        return ProtocolSettings.ALL.ofRouter(Values.word(this)).orElseThrow();
    }
}
