package hoplab.node.config;

import hoplab.node.api.Values;
import hoplab.router.InterfaceConfig;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** @deprecated it cannot name the settings of further protocols: use {@link ProtocolSettings} */
@Deprecated
public enum InterfaceOption {
    COST,
    RIP,
    UPDATE,
    TIMEOUT,
    GARBAGE,
    HOLD_DOWN,
    SPLIT_HORIZON,
    TRIGGERED_UPDATES,
    PASSIVE,
    VERSION,
    SEND,
    RECEIVE,
    AUTH,
    NEIGHBOURS,
    FILTER_IN,
    FILTER_OUT,
    OFFSET_IN,
    OFFSET_OUT,
    TAG;

    public String summary() {
        return setting().summary();
    }

    public List<String> choices() {
        return setting().choices();
    }

    public @Nullable String get(InterfaceConfig config) {
        return setting().get(config);
    }

    private Setting.OfInterface setting() {
        return ProtocolSettings.ALL.ofInterface(Values.word(this));
    }
}
