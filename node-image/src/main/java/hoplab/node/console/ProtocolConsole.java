package hoplab.node.console;

import hoplab.Internal;
import hoplab.router.InterfaceConfig;
import hoplab.router.RouterState;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One protocol's part of the {@code router} command and of the console. */
@Internal
public interface ProtocolConsole {
    /**
     * Its part of a page that all protocols share.
     *
     * @param json what stands under the protocol's name in the page's JSON
     * @param cells values by their headings, in order
     */
    record Section(@Nullable Object json, Map<String, String> cells) {}

    /**
     * A route in its own database, for the console's table. The timers are in seconds.
     *
     * @param learned whether it is a usable route from a neighbour
     * @param state the word for the state column
     */
    record DatabaseRoute(
            Prefix prefix,
            int metric,
            @Nullable Ipv4Address nextHop,
            String interfaceName,
            boolean learned,
            String state,
            @Nullable Double timeout,
            @Nullable Double garbage,
            @Nullable Double holdDown) {}

    List<ShowCommand> showCommands();

    /** Its columns in {@code show interfaces}. Every interface has the same headings. */
    default Optional<Section> interfaceSection(InterfaceConfig link) {
        return Optional.empty();
    }

    /** Its part of {@code show ip protocols}; nothing where it does not run. */
    default Optional<Section> summary(RouterState router) {
        return Optional.empty();
    }

    /** Its lines in {@code show counters}. */
    default Optional<Section> counters(RouterState router) {
        return Optional.empty();
    }

    /** With none, the console's table lists its routes that are in use, with no timers. */
    default List<DatabaseRoute> database(RouterState router) {
        return List.of();
    }

    /** The addresses that completion offers. */
    default List<Ipv4Address> neighbours(RouterState router) {
        return List.of();
    }
}
