package hoplab.node.config;

import hoplab.Internal;
import hoplab.router.InterfaceConfig;
import hoplab.router.ProtocolValues;
import hoplab.router.RouterConfig;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A setting as {@code get}, {@code set} and {@code help} know it. A bad value throws {@link IllegalArgumentException}
 * for the user.
 */
@Internal
public interface Setting {
    /** No other setting may have it, so a protocol begins a common word with its own name. */
    String word();

    String summary();

    /** The words with which a value may begin. */
    List<String> choices();

    /** A setting of one interface. */
    interface OfInterface extends Setting {
        /** Null where it does not apply, because its protocol is off there. */
        @Nullable
        String get(InterfaceConfig link);

        InterfaceConfig set(InterfaceConfig link, String value, Context context);
    }

    /** A setting of the whole router. */
    interface OfRouter extends Setting {
        /** The values are those of a router's configuration, or of its snapshot. */
        String get(ProtocolValues router);

        ProtocolValues set(ProtocolValues router, String value);

        /** False for a setting that a router has only while it runs the protocol. */
        default boolean appliesTo(ProtocolValues router) {
            return true;
        }
    }

    /**
     * What a change of an interface may need beyond that interface.
     *
     * @param secrets the keys' texts by their numbers, to which a new key is added
     * @param dormant by interface, the settings with which a protocol last ran there, for when it is turned on again
     */
    record Context(RouterConfig router, Map<Integer, String> secrets, Map<String, ProtocolValues> dormant) {}
}
