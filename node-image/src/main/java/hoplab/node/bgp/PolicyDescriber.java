package hoplab.node.bgp;

import hoplab.node.api.Values;
import hoplab.node.language.ConfigSession;
import hoplab.node.language.RouteFilters;
import hoplab.node.language.RouteMaps;
import hoplab.router.bgp.AsPathRule;
import hoplab.router.bgp.BgpPolicy;
import hoplab.router.bgp.Communities;
import hoplab.router.bgp.CommunityRule;
import hoplab.router.bgp.PolicyClause;
import hoplab.router.bgp.PolicyMap;
import hoplab.router.policy.PrefixList;
import hoplab.router.policy.PrefixRule;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the lists and maps of policies under their names, unless the configuration has them. */
record PolicyDescriber(ConfigSession session) {
    /** Returns the ends of a neighbour's lines that name them. */
    List<String> describe(BgpPolicy policy, String direction) {
        List<String> lines = new ArrayList<>();
        if (policy.accessList() != null) {
            lines.add("distribute-list " + accessList(policy.accessList()));
        }
        if (policy.prefixList() != null) {
            String name = policy.prefixList().name();
            lines.add("prefix-list "
                    + (RouteFilters.list(session.root(), true, name).isPresent()
                            ? name
                            : RouteFilters.addPrefixList(
                                    name, policy.prefixList().list(), session)));
        }
        if (policy.filterList() != null) {
            lines.add("filter-list "
                    + paths(policy.filterList().name(), policy.filterList().rules()));
        }
        if (policy.map() != null) {
            lines.add(naming(policy.map()).strip());
        }
        return lines.stream().map(line -> line + " " + direction).toList();
    }

    /** Returns the words that name the map at the end of a line. */
    String naming(@Nullable PolicyMap map) {
        if (map != null && RouteMaps.clauses(session.root(), map.name()).isEmpty()) {
            map.clauses().forEach(clause -> write(map.name(), clause));
        }
        return map == null ? "" : " route-map " + map.name();
    }

    private void write(String map, PolicyClause clause) {
        String name = map + "-" + clause.sequence();
        PolicyClause.Match match = clause.match();
        PolicyClause.Changes set = clause.set();
        session.write(
                "route-map " + map + (clause.permit() ? " permit " : " deny ") + clause.sequence(),
                line(
                        "match ip address prefix-list ",
                        match.networks().stream()
                                .reduce(PrefixList::and)
                                .map(list -> RouteFilters.addPrefixList(name, list, session))
                                .orElse(null)),
                RouteMaps.matchNextHop(name, match.nextHops(), session),
                match.paths() == null ? "" : "match as-path " + paths(name, match.paths()),
                match.communities() == null ? "" : "match community " + communities(name, match.communities()),
                line("match metric ", match.med()),
                line("match local-preference ", match.localPreference()),
                line("match tag ", match.tag()),
                line("set local-preference ", set.localPreference()),
                line(set.relative() && set.med() != null && set.med() >= 0 ? "set metric +" : "set metric ", set.med()),
                line("set weight ", set.weight()),
                set.prepend().length() == 0 ? "" : "set as-path prepend " + set.prepend(),
                set.communities() == null
                        ? ""
                        : "set community "
                                + (set.communities().isEmpty()
                                        ? "none"
                                        : Communities.text(set.communities()) + (set.additive() ? " additive" : "")),
                set.removed().isEmpty()
                        ? ""
                        : "set comm-list "
                                + communities(
                                        name + "-removed",
                                        set.removed().stream()
                                                .map(each -> new CommunityRule(true, List.of(each)))
                                                .toList())
                                + " delete",
                set.origin() == null ? "" : "set origin " + Values.word(set.origin()));
    }

    private String accessList(BgpPolicy.Prefixes named) {
        if (RouteFilters.list(session.root(), false, named.name()).isEmpty()) {
            for (PrefixRule rule : named.list().rules()) {
                session.write("access-list " + named.name() + " "
                        + (rule.minLength() == 0 && rule.maxLength() == 32
                                ? rule
                                : verb(rule.permit())
                                        + rule.prefix()
                                        + (rule.maxLength() == rule.minLength() ? " exact-match" : "")));
            }
        }
        return named.name();
    }

    private String paths(String name, List<AsPathRule> rules) {
        if (new PolicyCompiler(session.root()).paths(name).isEmpty()) {
            rules.forEach(rule ->
                    session.write("bgp as-path access-list " + name + " " + verb(rule.permit()) + rule.pattern()));
        }
        return name;
    }

    private String communities(String name, List<CommunityRule> rules) {
        if (new PolicyCompiler(session.root()).communities(name).isEmpty()) {
            rules.forEach(rule -> session.write("bgp community-list standard " + name + " " + verb(rule.permit())
                    + Communities.text(rule.communities())));
        }
        return name;
    }

    private static String verb(boolean permit) {
        return permit ? "permit " : "deny ";
    }

    private static String line(String start, @Nullable Object value) {
        return value == null ? "" : start + value;
    }
}
