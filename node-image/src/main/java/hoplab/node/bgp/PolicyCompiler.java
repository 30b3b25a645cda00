package hoplab.node.bgp;

import hoplab.node.api.Values;
import hoplab.node.language.ConfigCommand;
import hoplab.node.language.ParsedLine;
import hoplab.node.language.RouteFilters;
import hoplab.node.language.RouteMaps;
import hoplab.node.language.Section;
import hoplab.router.bgp.AsPathRule;
import hoplab.router.bgp.BgpPolicy;
import hoplab.router.bgp.Communities;
import hoplab.router.bgp.CommunityRule;
import hoplab.router.bgp.PolicyClause;
import hoplab.router.bgp.PolicyMap;
import hoplab.router.bgp.RouteOrigin;
import hoplab.router.net.AsPath;
import hoplab.router.policy.PrefixList;
import hoplab.router.policy.RouteMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** Works out BGP's policies from a configuration. As in FRR, a list or a map that is not defined denies everything. */
final class PolicyCompiler {
    private static final int SEQUENCE_STEP = 5;

    private final Section configuration;
    private final Map<String, PolicyMap> maps = new HashMap<>();

    PolicyCompiler(Section configuration) {
        this.configuration = configuration;
    }

    BgpPolicy.Prefixes prefixes(boolean byPrefix, String name) {
        return new BgpPolicy.Prefixes(
                name, RouteFilters.list(configuration, byPrefix, name).orElse(PrefixList.EMPTY));
    }

    List<AsPathRule> paths(String name) {
        return rules(PolicyCommands.PATH_LIST, name)
                .map(line -> new AsPathRule(line.has("permit"), line.lastWord()))
                .toList();
    }

    List<CommunityRule> communities(String name) {
        return rules(PolicyCommands.COMMUNITY_LIST, name)
                .map(line -> new CommunityRule(line.has("permit"), Communities.parseAll(line.lastWord())))
                .toList();
    }

    PolicyMap map(String name) {
        return maps.computeIfAbsent(
                name,
                _ -> map(
                        name,
                        RouteMaps.compile(configuration, name, _ -> RouteMaps.only(Stream.empty()))
                                .orElse(new RouteMap(List.of()))));
    }

    /** Adds BGP's own lines to what all protocols read in a map. */
    PolicyMap map(String name, RouteMap common) {
        List<PolicyClause> clauses = new ArrayList<>();
        RouteMaps.clauses(configuration, name)
                .forEach((sequence, lines) ->
                        clauses.add(clause(sequence, common.clauses().get(clauses.size()), lines)));
        return new PolicyMap(name, clauses);
    }

    private PolicyClause clause(int sequence, RouteMap.Clause common, Section lines) {
        Function<ConfigCommand, Optional<String>> value =
                command -> lines.find(command).map(ParsedLine::value);
        Optional<String> communities = value.apply(PolicyCommands.SET_COMMUNITY);
        return new PolicyClause(
                sequence,
                common.permit(),
                new PolicyClause.Match(
                        common.networks(),
                        common.nextHops(),
                        value.apply(PolicyCommands.MATCH_PATH).map(this::paths).orElse(null),
                        value.apply(PolicyCommands.MATCH_COMMUNITY)
                                .map(this::communities)
                                .orElse(null),
                        common.metric(),
                        value.apply(PolicyCommands.MATCH_PREFERENCE)
                                .map(Long::valueOf)
                                .orElse(null),
                        common.tag()),
                new PolicyClause.Changes(
                        value.apply(PolicyCommands.SET_PREFERENCE)
                                .map(Long::valueOf)
                                .orElse(null),
                        common.setMetric(),
                        common.relative(),
                        value.apply(PolicyCommands.SET_WEIGHT)
                                .map(Integer::valueOf)
                                .orElse(null),
                        value.apply(PolicyCommands.PREPEND)
                                .map(PolicyCommands::prepended)
                                .orElse(AsPath.EMPTY),
                        communities.map(PolicyCommands::communities).orElse(null),
                        communities.filter(text -> text.endsWith("additive")).isPresent(),
                        Communities.sorted(value.apply(PolicyCommands.DELETE_COMMUNITY).stream()
                                .flatMap(list -> communities(list).stream())
                                .filter(CommunityRule::permit)
                                .flatMap(rule -> rule.communities().stream())),
                        lines.find(PolicyCommands.SET_ORIGIN)
                                .map(line -> Values.choice(line.lastWord(), RouteOrigin.values()))
                                .orElse(null)));
    }

    /** A rule with no sequence number follows those that were there before it. */
    private Stream<ParsedLine> rules(ConfigCommand command, String name) {
        NavigableMap<Long, ParsedLine> rules = new TreeMap<>();
        for (ParsedLine line : configuration.all(command)) {
            if (line.value().equals(name)) {
                rules.put(
                        line.after("seq")
                                .map(Long::valueOf)
                                .orElseGet(() ->
                                        (rules.isEmpty() ? 1 : rules.lastKey() / SEQUENCE_STEP + 1) * SEQUENCE_STEP),
                        line);
            }
        }
        return rules.values().stream();
    }
}
