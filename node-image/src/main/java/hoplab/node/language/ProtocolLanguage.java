package hoplab.node.language;

import hoplab.node.protocol.ProtocolSupports;
import hoplab.router.RouterConfig;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One protocol's part of the configuration language. */
public interface ProtocolLanguage {
    /** In the order in which their lines are printed. */
    List<ConfigCommand> commands();

    /** The router with the protocol's settings as the configuration gives them. It never fails. */
    RouterConfig compile(Section configuration, RouterConfig router, KeyTexts keys);

    /** Changes as few lines as it can, so that {@link #compile} gives the protocol's settings in {@code wanted}. */
    void describe(RouterConfig wanted, ConfigSession session);

    /** The likely mistakes in a whole configuration, by their lines. */
    default Map<ParsedLine, String> warnings(Section configuration) {
        return Map.of();
    }

    /** For an import from Quagga: writes the lines that give its defaults, where they are not FRR's. */
    default void keepQuaggaDefaults(ConfigSession session) {}

    /** What a line of a router's configuration or startup file asks for, if this protocol would be wrong without it and Hoplab lacks it. */
    default Optional<String> unsupportedFeature(String line) {
        return Optional.empty();
    }

    static List<ProtocolLanguage> all() {
        return ProtocolSupports.ALL.stream()
                .flatMap(protocol -> protocol.language().stream())
                .toList();
    }
}
