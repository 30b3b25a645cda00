package hoplab.cli.labfile;

import hoplab.Internal;
import hoplab.router.InterfaceConfig;
import hoplab.router.ProtocolValues;
import hoplab.router.RouterConfig;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Ipv4Address;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Reads one protocol's key in a lab file. The key may stand at the top, in a router and in an interface, and each level
 * overrides the one above.
 */
@Internal
public interface ProtocolReader {
    /** Where the key stands. */
    enum Level {
        LAB,
        ROUTER,
        INTERFACE
    }

    /** The settings in force at one level. They never change. */
    interface Settings {
        /** The settings of the level below, where that has the key. Mistakes are recorded at their values. */
        Settings overriddenBy(Value value, Level level);

        /** The defaults of a file that has a {@code config} or names a protocol that is off by default. There, a protocol runs only if it is asked for. */
        default Settings switchedOff() {
            return this;
        }

        /** Whether the protocol is on at this level. */
        boolean runs();

        ProtocolValues addRouterValues(ProtocolValues values);

        ProtocolValues addInterfaceValues(ProtocolValues values, InterfaceAddress address);

        /** The last word on an interface that has its values already, for what depends on its kind or its cost. */
        default InterfaceConfig complete(InterfaceConfig link) {
            return link;
        }

        /** For a router that has the key {@code router-id}. */
        default Settings withRouterId(Ipv4Address id) {
            return this;
        }

        /** For a router with these fields, among which are the protocol's {@link #routerKeys}. */
        default Settings withRouterKeys(Fields fields) {
            return this;
        }

        /** A router's settings once the other routers that they name are known. */
        default Settings resolved(String router, Map<String, Supplier<RouterConfig>> routers) {
            return this;
        }

        /** Warns where the key's value does not fit the addresses of its router or interface. */
        default void checkAddresses(Value place, List<InterfaceAddress> addresses) {}
    }

    /** The settings of a file that does not have the key. */
    Settings defaults(SecretNumbers secrets);

    /** Its further keys in a router, beside its name. */
    default List<String> routerKeys() {
        return List.of();
    }

    /** Completes the settings that follow from the other routers, for the chosen ones. Those have not read their {@code config} yet. */
    default void connect(List<NodeDraft> routers, List<NodeDraft> chosen) {}

    /** Warns of what spans several nodes, once all have been read without a mistake. */
    default void check(LabDraft lab) {}
}
