package hoplab.cli.scenario;

import hoplab.cli.io.Words;
import hoplab.cli.plan.Plan;
import hoplab.cli.plan.Requirement;
import hoplab.cli.plan.Step;
import hoplab.cli.protocol.ProtocolModels;
import hoplab.node.api.Faults;
import hoplab.node.api.NodeSpec;
import hoplab.node.config.ProtocolSettings;
import hoplab.router.InterfaceConfig;
import hoplab.router.RouterConfig;
import hoplab.router.net.Prefix;
import hoplab.router.policy.PrefixRule;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks whether the nodes' configuration is as a step demands. */
record ConfigChecks(Plan plan, Faults faults) {
    /** The time to search a filter grows with the square of its size. */
    private static final int MAX_RULES = 200;

    Checks.Outcome check(Step.ExpectConfig step) {
        List<String> flaws = new ArrayList<>();
        for (String name : step.nodes()) {
            if (faults.stopped().contains(name)) {
                flaws.add(name + " is stopped");
                continue;
            }
            step.requirements()
                    .forEach(requirement -> flaws.addAll(flaws(plan.node(name), step.interfaceName(), requirement)));
        }
        return new Checks.Outcome(flaws.isEmpty(), String.join("; ", new LinkedHashSet<>(flaws)));
    }

    private static List<String> flaws(NodeSpec node, @Nullable String interfaceName, Requirement requirement) {
        RouterConfig router = node.router();
        if (router != null && requirement instanceof Requirement.StaticRoutes(Step.Range count)) {
            return count.holds(router.staticRoutes().size())
                    ? List.of()
                    : List.of(node.name() + " has "
                            + Words.count(router.staticRoutes().size(), "static route"));
        }
        if (router != null
                && requirement instanceof Requirement.SettingIs wanted
                && ProtocolSettings.ALL.ofRouter(wanted.word()).isPresent()) {
            String value =
                    ProtocolSettings.ALL.ofRouter(wanted.word()).orElseThrow().get(router.protocols());
            return matches(wanted, value) ? List.of() : List.of(node.name() + " has " + wanted.word() + " " + value);
        }
        List<InterfaceConfig> all = router != null
                ? router.interfaces()
                : node.links().stream().map(NodeSpec.Link::plainInterface).toList();
        List<InterfaceConfig> chosen = all.stream()
                .filter(link ->
                        interfaceName == null ? !link.loopback() : link.name().equals(interfaceName))
                .toList();
        return chosen.isEmpty()
                ? List.of(node.name() + " has no interface" + (interfaceName == null ? "" : " " + interfaceName))
                : chosen.stream()
                        .flatMap(link ->
                                flaw(link, requirement)
                                        .map(flaw -> node.name() + " " + link.name() + " " + flaw)
                                        .stream())
                        .toList();
    }

    /** An interface that carries no packets meets no demand, since its keys and filters then cost nothing. */
    private static Optional<String> flaw(InterfaceConfig link, Requirement requirement) {
        if (!link.isUsable()) {
            return Optional.of(link.shutdown() ? "is shut down" : "has no address");
        }
        String address = "has " + link.address();
        return switch (requirement) {
            case Requirement.AddressIn(Prefix block) ->
                unless(block.covers(link.address().subnet()), address);
            case Requirement.Length(Step.Range range) ->
                unless(range.holds(link.address().length()), address);
            case Requirement.SettingIs wanted -> {
                String value = ProtocolSettings.ALL.ofInterface(wanted.word()).get(link);
                yield value == null
                        ? Optional.of("does not run the protocol")
                        : unless(matches(wanted, value), "has " + wanted.word() + " " + value);
            }
            case Requirement.Denies(Prefix prefix, boolean inward) -> {
                List<Boolean> verdicts = ProtocolModels.ALL.stream()
                        .flatMap(protocol -> protocol.denies(link, prefix, inward).stream())
                        .toList();
                yield verdicts.isEmpty()
                        ? Optional.of("runs no routing protocol")
                        : unless(!verdicts.contains(false), "lets " + prefix + " pass");
            }
            case Requirement.PermitsOnly only -> leak(link, only);
            case Requirement.StaticRoutes _ -> Optional.empty();
        };
    }

    private static Optional<String> leak(InterfaceConfig link, Requirement.PermitsOnly only) {
        List<Prefix> named = Stream.concat(
                        Stream.concat(Stream.of(Prefix.DEFAULT), only.blocks().stream()),
                        ProtocolModels.ALL.stream()
                                .flatMap(protocol -> protocol.filteredNetworks(link, only.inward()).stream()))
                .toList();
        if (named.size() > MAX_RULES) {
            return Optional.of("has too many filter rules to check");
        }
        return PrefixRule.samples(named, only.blocks())
                .flatMap(prefix -> flaw(link, new Requirement.Denies(prefix, only.inward())).stream())
                .findFirst();
    }

    /** The first words of a value are enough, as md5 is for "md5 key 1". */
    private static boolean matches(Requirement.SettingIs wanted, String value) {
        return wanted.value().equals(Requirement.ANY)
                ? !value.matches("off|none|0|permit any(,.*)?")
                : (value + " ").startsWith(wanted.value() + " ");
    }

    private static Optional<String> unless(boolean holds, String flaw) {
        return holds ? Optional.empty() : Optional.of(flaw);
    }
}
