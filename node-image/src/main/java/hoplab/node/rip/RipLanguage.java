package hoplab.node.rip;

import hoplab.node.language.ConfigCommand;
import hoplab.node.language.ConfigSession;
import hoplab.node.language.InterfaceCommands;
import hoplab.node.language.KeyChains;
import hoplab.node.language.KeyTexts;
import hoplab.node.language.ParsedLine;
import hoplab.node.language.ProtocolLanguage;
import hoplab.node.language.RouteFilters;
import hoplab.node.language.RouteMaps;
import hoplab.node.language.Section;
import hoplab.router.RouterConfig;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** RIP's part of the configuration language. */
final class RipLanguage implements ProtocolLanguage {
    @Override
    public List<ConfigCommand> commands() {
        return RipCommands.ALL;
    }

    @Override
    public RouterConfig compile(Section configuration, RouterConfig router, KeyTexts keys) {
        return new RipCompiler(configuration, keys).compile(router);
    }

    @Override
    public void describe(RouterConfig wanted, ConfigSession session) {
        new RipDescriber(wanted, session).describe();
    }

    @Override
    public Map<ParsedLine, String> warnings(Section configuration) {
        Map<ParsedLine, String> warnings = new LinkedHashMap<>();
        Section process = configuration.under(RipCommands.HEADING);
        for (ParsedLine line : Stream.concat(
                        process.all(RipCommands.FILTER).stream(), process.all(RipCommands.OFFSET).stream())
                .toList()) {
            if (RouteFilters.list(configuration, line.has("prefix"), line.value())
                    .isEmpty()) {
                warnings.put(
                        line,
                        "there is no " + (line.has("prefix") ? "prefix" : "access") + " list " + line.value()
                                + ", so this line has no effect");
            }
        }
        Set<String> maps = configuration.all(RouteMaps.CLAUSE).stream()
                .map(ParsedLine::value)
                .collect(Collectors.toSet());
        for (ParsedLine line : process.all(RipCommands.MAP)) {
            if (!maps.contains(line.value())) {
                warnings.put(line, "there is no route map " + line.value() + ", so this line has no effect");
            } else if (RouteMaps.clauses(configuration, line.value()).values().stream()
                    .flatMap(clause -> clause.phrases().stream())
                    .anyMatch(each -> each.has("next-hop"))) {
                warnings.put(
                        line,
                        "RIP tests next hops only in the route map of `redistribute`, so here such a clause matches no route");
            }
        }
        warnings.putAll(RouteMaps.redistributionWarnings(configuration, process.all(RipCommands.REDISTRIBUTE)));
        configuration
                .sections(InterfaceCommands.INTERFACE)
                .values()
                .forEach(link -> checkKeys(configuration, link, warnings));
        return warnings;
    }

    private static void checkKeys(Section configuration, Section link, Map<ParsedLine, String> warnings) {
        Optional<ParsedLine> mode = link.find(RipCommands.AUTH_MODE);
        boolean hasKey = link.has(RipCommands.PASSWORD)
                || link.find(RipCommands.KEY_CHAIN)
                        .filter(line ->
                                !KeyChains.keys(configuration, line.value()).isEmpty())
                        .isPresent();
        if (mode.isEmpty()) {
            link.find(RipCommands.PASSWORD)
                    .or(() -> link.find(RipCommands.KEY_CHAIN))
                    .ifPresent(line -> warnings.put(
                            line, "the key is not used until the interface has `ip rip authentication mode`"));
        } else if (!hasKey) {
            warnings.put(mode.get(), "this interface has no key, so it neither sends nor accepts updates");
        }
    }
}
