package hoplab.node.bgp;

import static java.util.Objects.requireNonNull;

import hoplab.node.api.Values;
import hoplab.node.language.ConfigCommand;
import hoplab.node.language.ConfigSession;
import hoplab.node.language.Section;
import hoplab.router.RouterConfig;
import hoplab.router.bgp.BgpOptions;
import hoplab.router.bgp.NeighbourSettings;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Changes the lines of a configuration until they give the BGP settings that a lab file or {@code set} has made. */
record BgpDescriber(RouterConfig router, BgpOptions wanted, ConfigSession session) {
    void describe() {
        session.root().removeIf(BgpCommands.ROUTER, heading -> Long.parseLong(heading.value()) != wanted.as());
        Section process = enter().section();
        BgpOptions now = requireNonNull(new BgpCompiler(session.root(), router).options());
        PolicyDescriber policies = new PolicyDescriber(session);
        change(now, BgpOptions::routerId, "bgp router-id");
        change(now, BgpOptions::clusterId, "bgp cluster-id");
        change(now, BgpOptions::requiresPolicy, "bgp ebgp-requires-policy");
        change(now, BgpOptions::importCheck, "bgp network import-check");
        change(now, BgpOptions::localPreference, "bgp default local-preference");
        change(now, BgpOptions::alwaysCompareMed, "bgp always-compare-med");
        change(now, options -> options.multipath().anyAs(), "bgp bestpath as-path multipath-relax");
        change(now, options -> options.multipath().external(), "maximum-paths");
        change(now, options -> options.multipath().internal(), "maximum-paths ibgp");
        replace(
                now,
                BgpOptions::networks,
                BgpCommands.NETWORK,
                each -> "network " + each.prefix() + policies.naming(each.map()));
        replace(
                now,
                BgpOptions::aggregates,
                BgpCommands.AGGREGATE,
                each -> "aggregate-address " + each.prefix() + (each.asSet() ? " as-set" : "")
                        + (each.summaryOnly() ? " summary-only" : ""));
        replace(
                now,
                BgpOptions::sources,
                BgpCommands.REDISTRIBUTE,
                each -> "redistribute " + each.name() + (each.med() == null ? "" : " metric " + each.med())
                        + policies.naming(each.map()));
        now.neighbours().stream()
                .filter(old -> !old.equals(wanted.neighbour(old.address())))
                .forEach(old -> NeighbourCommands.remove(old.address().toString(), process));
        for (NeighbourSettings neighbour : wanted.neighbours()) {
            if (!neighbour.equals(now.neighbour(neighbour.address()))) {
                List<String> lines = Stream.of(
                                lines(neighbour, process),
                                policies.describe(neighbour.in(), "in"),
                                policies.describe(neighbour.out(), "out"))
                        .flatMap(List::stream)
                        .map(line -> "neighbor " + neighbour.address() + " " + line)
                        .toList();
                enter().write(lines.toArray(String[]::new))
                        .write(
                                neighbour.sendCommunities()
                                        ? ""
                                        : "no neighbor " + neighbour.address() + " send-community");
            }
        }
    }

    private static List<String> lines(NeighbourSettings neighbour, Section process) {
        NeighbourSettings.Timers timers = neighbour.timers();
        NeighbourSettings.Timers usual = NeighbourSettings.Timers.DEFAULTS;
        return Stream.of(
                        "remote-as "
                                + (neighbour.remoteAs() == NeighbourSettings.ANY_OTHER_AS
                                        ? "external"
                                        : neighbour.remoteAs()),
                        process.has(BgpCommands.INACTIVE_BY_DEFAULT) ? "activate" : "",
                        neighbour.source() == null ? "" : "update-source " + neighbour.source(),
                        neighbour.multihop() == 1 ? "" : "ebgp-multihop " + neighbour.multihop(),
                        neighbour.nextHopSelf() ? "next-hop-self" : "",
                        neighbour.client() ? "route-reflector-client" : "",
                        neighbour.defaultOriginate() ? "default-originate" : "",
                        neighbour.shutdown() ? "shutdown" : "",
                        neighbour.passive() ? "passive" : "",
                        neighbour.weight() == 0 ? "" : "weight " + neighbour.weight(),
                        neighbour.maxPrefixes() == 0 ? "" : "maximum-prefix " + neighbour.maxPrefixes(),
                        timers.keepalive() == usual.keepalive()
                                        && timers.hold() == usual.hold()
                                        && !process.has(BgpCommands.TIMERS)
                                ? ""
                                : "timers " + timers.keepalive() + " " + timers.hold(),
                        timers.connect() == usual.connect() ? "" : "timers connect " + timers.connect(),
                        timers.advertisement() == usual.advertisement()
                                ? ""
                                : "advertisement-interval " + timers.advertisement(),
                        neighbour.role() == null ? "" : "local-role " + Values.word(neighbour.role()))
                .filter(line -> !line.isEmpty())
                .toList();
    }

    private void change(BgpOptions now, Function<BgpOptions, @Nullable Object> setting, String words) {
        Object value = setting.apply(wanted);
        if (!Objects.equals(setting.apply(now), value)) {
            enter().write(
                            value == null || Boolean.FALSE.equals(value)
                                    ? "no " + words
                                    : value instanceof Boolean ? words : words + " " + value);
        }
    }

    private <T> void replace(
            BgpOptions now, Function<BgpOptions, List<T>> items, ConfigCommand command, Function<T, String> line) {
        if (!items.apply(now).equals(items.apply(wanted))) {
            String[] lines = items.apply(wanted).stream().map(line).toArray(String[]::new);
            enter().section().removeAll(command);
            session.write(lines);
        }
    }

    private ConfigSession enter() {
        return session.write(BgpCommands.HEADING + " " + wanted.as());
    }
}
