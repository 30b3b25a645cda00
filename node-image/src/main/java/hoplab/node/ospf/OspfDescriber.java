package hoplab.node.ospf;

import static java.util.Objects.requireNonNull;

import hoplab.node.api.Values;
import hoplab.node.language.ConfigSession;
import hoplab.node.language.InterfaceCommands;
import hoplab.node.language.KeyChains;
import hoplab.node.language.RouteMaps;
import hoplab.node.language.Section;
import hoplab.router.InterfaceConfig;
import hoplab.router.RouterConfig;
import hoplab.router.auth.AuthKey;
import hoplab.router.auth.AuthType;
import hoplab.router.net.Prefix;
import hoplab.router.ospf.AreaOptions;
import hoplab.router.ospf.Ospf;
import hoplab.router.ospf.OspfOptions;
import hoplab.router.ospf.OspfSettings;
import hoplab.router.protocol.Protocols;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Changes the lines of a configuration until they give the OSPF settings that a lab file or {@code set} has made. */
record OspfDescriber(RouterConfig wanted, ConfigSession session) {
    void describe() {
        List<InterfaceConfig> running = wanted.interfaces().stream()
                .filter(link -> Ospf.settings(link) != null && !link.isVacant())
                .toList();
        OspfOptions options = Ospf.options(wanted);
        if (!session.root().has(OspfCommands.ROUTER)
                && running.isEmpty()
                && options.withRouterId(null).equals(OspfOptions.DEFAULTS)) {
            session.root().removeAll(OspfCommands.GLOBAL_ID);
            session.write(options.routerId() == null ? "" : "ip router-id " + options.routerId());
            return;
        }
        session.write(OspfCommands.HEADING);
        describeOptions(options);
        describeAreas(running);
        running.stream().filter(link -> !link.name().contains(":")).forEach(this::describeInterface);
    }

    private void describeOptions(OspfOptions options) {
        OspfOptions now = compiler().options(wanted);
        if (!Objects.equals(now.routerId(), options.routerId())) {
            session.root().removeAll(OspfCommands.GLOBAL_ID);
            session.write(options.routerId() == null ? "no ospf router-id" : "ospf router-id " + options.routerId());
        }
        session.write((options.rfc1583() ? "" : "no ") + "compatible rfc1583");
        if (!now.areas().equals(options.areas())) {
            session.section().removeAll(AreaCommands.TYPE, AreaCommands.DEFAULT_COST, AreaCommands.RANGE);
            options.areas().forEach(this::writeArea);
        }
        if (!now.virtualLinks().equals(options.virtualLinks())) {
            session.section().removeAll(AreaCommands.VIRTUAL_LINK);
            options.virtualLinks().forEach(this::writeVirtualLink);
        }
        for (String name : Protocols.sourcesBesides(Ospf.TYPE)) {
            Optional<OspfOptions.Source> source = options.source(name);
            if (!now.source(name).equals(source)) {
                String line = source.map(each -> "redistribute " + name
                                + metric(each.metric(), OspfOptions.Source.USUAL_METRIC, each.type())
                                + RouteMaps.add(name + "-to-ospf", each.map(), session))
                        .orElse("no redistribute " + name);
                session.write(OspfCommands.HEADING, line);
            }
        }
        OspfOptions.DefaultRoute route = options.defaultRoute();
        if (!Objects.equals(now.defaultRoute(), route)) {
            session.write(
                    route == null
                            ? "no default-information originate"
                            : "default-information originate" + (route.always() ? " always" : "")
                                    + metric(
                                            route.metric(),
                                            OspfOptions.DefaultRoute.usualMetric(route.always()),
                                            route.type()));
        }
    }

    private void writeArea(AreaOptions area) {
        String start = "area " + Ospf.areaName(area.id()) + " ";
        if (!area.isNormal()) {
            session.write(
                    start
                            + Values.word(area.type())
                            + (area.translate() == AreaOptions.Translation.CANDIDATE
                                    ? ""
                                    : " translate-" + Values.word(area.translate()))
                            + (area.summaries() ? "" : " no-summary"),
                    area.defaultCost() == 1 ? "" : start + "default-cost " + area.defaultCost());
        }
        area.ranges().forEach(range -> session.write(start + range(range)));
        area.externalRanges().forEach(range -> session.write(start + "nssa " + range(range)));
    }

    private void writeVirtualLink(OspfOptions.VirtualLink link) {
        String start = "area " + Ospf.areaName(link.transitArea()) + " virtual-link " + link.peer() + " ";
        List<String> lines = new ArrayList<>(List.of(""));
        lines.addAll(timers(OspfSettings.DEFAULTS, link.settings()));
        lines.addAll(
                link.settings().keys().isEmpty()
                        ? List.of()
                        : keyLines(link.settings().keys(), "vlink-keys"));
        session.write(OspfCommands.HEADING);
        lines.forEach(line -> session.write(start + line));
    }

    /** FRR does not take both kinds of line, and only an interface's own line works before it has an address. */
    private void describeAreas(List<InterfaceConfig> running) {
        List<InterfaceConfig> present =
                wanted.interfaces().stream().filter(link -> !link.isVacant()).toList();
        if (present.stream().allMatch(link -> compiler().area(link).equals(area(link)))) {
            return;
        }
        session.write(OspfCommands.HEADING).section().removeAll(OspfCommands.NETWORK);
        session.root()
                .sections(InterfaceCommands.INTERFACE)
                .values()
                .forEach(section -> section.removeAll(OspfCommands.OWN_AREA));
        boolean allAddressed = running.stream().allMatch(link -> link.address().isAssigned());
        for (InterfaceConfig link : running) {
            String area = "area " + Ospf.areaName(area(link).orElseThrow());
            Prefix subnet = link.address().subnet();
            boolean alone = present.stream()
                            .filter(other -> subnet.contains(other.address().address()))
                            .count()
                    == 1;
            if (allAddressed || link.name().contains(":")) {
                session.write(
                        OspfCommands.HEADING,
                        "network "
                                + (alone ? subnet : Prefix.host(link.address().address())) + " " + area);
            } else {
                session.write(InterfaceCommands.heading(link.name()), "ip ospf " + area);
            }
        }
    }

    private void describeInterface(InterfaceConfig link) {
        OspfSettings settings = requireNonNull(Ospf.settings(link));
        Section own = session.write(InterfaceCommands.heading(link.name())).section();
        // Only Hoplab knows `cost`, so it stands only where `ip ospf cost` cannot do its work.
        if (!link.loopback() && !OspfValues.sharesCost(link)) {
            session.write(settings.cost() == 0 ? "no cost" : "cost " + link.cost());
        }
        if (compiler().cost(link) != Ospf.cost(link)) {
            session.write(Ospf.cost(link) == 0 ? "no ip ospf cost" : "ip ospf cost " + Ospf.cost(link));
        }
        if (link.loopback()) {
            return;
        }
        OspfSettings now = compiler().settings(link);
        List<String> lines = new ArrayList<>(timers(now, settings));
        addIf(lines, now.network() != settings.network(), "network " + Values.word(settings.network()));
        addIf(lines, now.priority() != settings.priority(), "priority " + settings.priority());
        addIf(lines, now.pacing() != settings.pacing(), "pacing " + Values.word(settings.pacing()));
        if (!now.keys().equals(settings.keys())) {
            own.removeAll(OspfCommands.AUTH_MODE, OspfCommands.PASSWORD, OspfCommands.DIGEST_KEY);
            lines.addAll(
                    compiler().settings(link).keys().equals(settings.keys())
                            ? List.of()
                            : keyLines(settings.keys(), link.name() + "-ospf-keys"));
        }
        session.write(
                InterfaceCommands.heading(link.name()),
                (settings.mtuIgnore() ? "" : "no ") + "ip ospf mtu-ignore",
                now.passive() == settings.passive() ? "" : (settings.passive() ? "" : "no ") + "ip ospf passive");
        lines.forEach(line -> session.write("ip ospf " + line));
    }

    /** It may add a key chain, and so leave the present mode. */
    private List<String> keyLines(List<AuthKey> keys, String chainName) {
        if (keys.isEmpty()) {
            return List.of("authentication null");
        }
        if (keys.stream().anyMatch(key -> key.type().isHmac())) {
            return List.of("authentication key-chain "
                    + KeyChains.add(
                            chainName,
                            keys.stream()
                                    .map(key -> KeyChains.ChainKey.of(
                                            key.type(), key.id(), key.secret(), 0, KeyChains.FOREVER))
                                    .toList(),
                            session));
        }
        boolean plain = keys.getFirst().type() == AuthType.PLAIN;
        return Stream.concat(
                        Stream.of(plain ? "authentication" : "authentication message-digest"),
                        keys.reversed().stream()
                                .filter(key -> !session.scope()
                                        .keys()
                                        .textOf(key.secret())
                                        .isEmpty())
                                .map(key -> (plain ? "authentication-key " : "message-digest-key " + key.id() + " md5 ")
                                        + key.secret()))
                .toList();
    }

    private static List<String> timers(OspfSettings now, OspfSettings settings) {
        List<String> lines = new ArrayList<>();
        addIf(lines, now.hello() != settings.hello(), "hello-interval " + settings.hello());
        addIf(lines, now.dead() != settings.dead(), "dead-interval " + settings.dead());
        addIf(lines, now.retransmit() != settings.retransmit(), "retransmit-interval " + settings.retransmit());
        addIf(lines, now.transmitDelay() != settings.transmitDelay(), "transmit-delay " + settings.transmitDelay());
        return lines;
    }

    private static String range(AreaOptions.Range range) {
        return "range " + range.prefix()
                + (!range.advertise() ? " not-advertise" : range.cost() == null ? "" : " cost " + range.cost());
    }

    private static String metric(int metric, int usual, int type) {
        return (metric == usual ? "" : " metric " + metric) + (type == 2 ? "" : " metric-type 1");
    }

    private static Optional<Integer> area(InterfaceConfig link) {
        return Optional.ofNullable(Ospf.settings(link)).map(OspfSettings::area);
    }

    private static void addIf(List<String> lines, boolean wanted, String line) {
        if (wanted) {
            lines.add(line);
        }
    }

    private OspfCompiler compiler() {
        return new OspfCompiler(session.root(), session.scope().keys());
    }
}
