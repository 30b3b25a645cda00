package hoplab.node.language;

import static java.util.Objects.requireNonNull;

import hoplab.node.api.ConfigText;
import hoplab.node.api.NodeSpec;
import hoplab.router.RouterConfig;
import java.util.LinkedHashMap;
import java.util.Map;

/** Turns a configuration into a router's settings, and settings back into a configuration. */
public final class ConfigCompiler {
    private ConfigCompiler() {}

    /** Of {@code present}, it keeps the interfaces' names and places, and the settings that the language has no words for. */
    public static RouterConfig compile(Section configuration, RouterConfig present, KeyTexts keys) {
        RouterConfig router = new RouterConfig(
                InterfaceCommands.compile(configuration, present.interfaces()),
                StaticRoutes.compile(configuration),
                present.protocols());
        for (ProtocolLanguage protocol : ProtocolLanguage.all()) {
            router = protocol.compile(configuration, router, keys);
        }
        return router;
    }

    /** Changes the configuration, which may be empty, so that it gives these settings. It keeps the lines that still hold. */
    public static Section describe(Section configuration, RouterConfig wanted, KeyTexts keys) {
        ConfigSession session = ConfigSession.stored(configuration, keys);
        InterfaceCommands.describe(wanted.interfaces(), session);
        StaticRoutes.describe(wanted.staticRoutes(), session);
        ProtocolLanguage.all().forEach(protocol -> protocol.describe(wanted, session));
        return configuration;
    }

    /** The configuration with which a router of a plan starts. */
    public static Section of(NodeSpec router, KeyTexts keys) {
        ConfigText text = router.configText();
        return text == null
                ? describe(new Section(), requireNonNull(router.router()), keys)
                : ConfigSession.stored(new Section(), keys)
                        .write(text.lines().toArray(String[]::new))
                        .root();
    }

    /** The likely mistakes in a whole configuration, by their lines. */
    static Map<ParsedLine, String> warnings(Section configuration) {
        Map<ParsedLine, String> warnings = new LinkedHashMap<>(StaticRoutes.warnings(configuration));
        warnings.putAll(RouteMaps.warnings(configuration));
        ProtocolLanguage.all().forEach(protocol -> warnings.putAll(protocol.warnings(configuration)));
        return warnings;
    }
}
