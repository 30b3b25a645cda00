package hoplab.node.bgp;

import hoplab.node.language.ConfigCommand;
import hoplab.node.language.ConfigSession;
import hoplab.node.language.KeyTexts;
import hoplab.node.language.ParsedLine;
import hoplab.node.language.ProtocolLanguage;
import hoplab.node.language.RouteFilters;
import hoplab.node.language.RouteMaps;
import hoplab.node.language.Section;
import hoplab.router.RouterConfig;
import hoplab.router.bgp.Bgp;
import hoplab.router.bgp.BgpOptions;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** BGP's part of the configuration language. */
final class BgpLanguage implements ProtocolLanguage {
    @Override
    public List<ConfigCommand> commands() {
        return Stream.of(
                        BgpCommands.BEFORE_NEIGHBOURS,
                        NeighbourCommands.ALL,
                        BgpCommands.OTHER_SPELLINGS,
                        PolicyCommands.ALL)
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public RouterConfig compile(Section configuration, RouterConfig router, KeyTexts keys) {
        return router.withProtocols(
                router.protocols().with(Bgp.OPTIONS, new BgpCompiler(configuration, router).options()));
    }

    @Override
    public void describe(RouterConfig wanted, ConfigSession session) {
        BgpOptions options = Bgp.options(wanted);
        if (options == null) {
            session.root().removeAll(BgpCommands.ROUTER);
        } else {
            new BgpDescriber(wanted, options, session).describe();
        }
    }

    @Override
    public Map<ParsedLine, String> warnings(Section configuration) {
        Section process = configuration.under(BgpCommands.HEADING);
        PolicyCompiler policies = new PolicyCompiler(configuration);
        Map<ParsedLine, String> warnings =
                RouteMaps.redistributionWarnings(configuration, process.all(BgpCommands.REDISTRIBUTE));
        undefined(
                process,
                NeighbourCommands.ACCESS_LIST,
                "access list",
                name -> RouteFilters.list(configuration, false, name).isEmpty(),
                warnings);
        undefined(
                process,
                NeighbourCommands.PREFIX_LIST,
                "prefix list",
                name -> RouteFilters.list(configuration, true, name).isEmpty(),
                warnings);
        undefined(
                process,
                NeighbourCommands.FILTER_LIST,
                "AS path list",
                name -> policies.paths(name).isEmpty(),
                warnings);
        undefined(
                process,
                NeighbourCommands.MAP,
                "route map",
                name -> policies.map(name).clauses().isEmpty(),
                warnings);
        for (Section clause : configuration.sections(RouteMaps.CLAUSE).values()) {
            undefined(
                    clause,
                    PolicyCommands.MATCH_PATH,
                    "AS path list",
                    name -> policies.paths(name).isEmpty(),
                    warnings);
            undefined(
                    clause,
                    PolicyCommands.MATCH_COMMUNITY,
                    "community list",
                    name -> policies.communities(name).isEmpty(),
                    warnings);
        }
        return warnings;
    }

    /** Quagga asks for no policy, has no import check, and uses one path. */
    @Override
    public void keepQuaggaDefaults(ConfigSession session) {
        session.root().find(BgpCommands.ROUTER).ifPresent(heading -> {
            Section process = session.write(heading.text()).section();
            session.write(
                    "no bgp ebgp-requires-policy",
                    "no bgp network import-check",
                    process.has(BgpCommands.PATHS) ? "" : "maximum-paths 1",
                    process.has(BgpCommands.INTERNAL_PATHS) ? "" : "maximum-paths ibgp 1");
        });
    }

    @Override
    public Optional<String> unsupportedFeature(String line) {
        return Optional.ofNullable(
                line.matches("neighbor \\S+ interface\\b.*")
                        ? "BGP over unnumbered links"
                        : line.matches("address-family l2vpn\\b.*")
                                ? "EVPN"
                                : line.matches("ip (tunnel add|link add .*type (vxlan|gre|ipip))\\b.*")
                                        ? "BGP with a tunnel"
                                        : null);
    }

    private static void undefined(
            Section section,
            ConfigCommand command,
            String kind,
            Predicate<String> isMissing,
            Map<ParsedLine, String> warnings) {
        for (ParsedLine line : section.all(command)) {
            String name = line.values().getLast();
            if (isMissing.test(name)) {
                warnings.put(
                        line,
                        "there is no " + kind + " " + name + ", so "
                                + (line.verb().equals("match") ? "this clause matches no route" : "no route passes"));
            }
        }
    }
}
