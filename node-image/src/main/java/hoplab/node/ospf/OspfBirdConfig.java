package hoplab.node.ospf;

import static java.util.Objects.requireNonNull;

import hoplab.node.api.Secrets;
import hoplab.node.peers.BirdFilters;
import hoplab.node.peers.BirdKeys;
import hoplab.router.InterfaceConfig;
import hoplab.router.RouterConfig;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.ospf.AreaOptions;
import hoplab.router.ospf.Ospf;
import hoplab.router.ospf.OspfOptions;
import hoplab.router.ospf.OspfSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a router's OSPF settings in BIRD's language. What BIRD does differently by default is set to what FRR does. */
record OspfBirdConfig(RouterConfig config, Secrets secrets) {
    /** BIRD's own limit. */
    private static final int MAX_PATHS = 255;

    String text() {
        OspfOptions options = Ospf.options(config);
        Set<Integer> areas = new TreeSet<>(options.virtualLinks().isEmpty() ? Set.of() : Set.of(Ospf.BACKBONE));
        Ospf.interfaces(config)
                .forEach(link -> areas.add(requireNonNull(Ospf.settings(link)).area()));
        boolean always =
                options.defaultRoute() != null && options.defaultRoute().always();
        return (always
                        ? "protocol static always_default { ipv4 { preference 160; }; route 0.0.0.0/0 unreachable; }\n"
                        : "")
                + """
                protocol ospf v2 {
                  router id %s;
                  rfc1583compat %s;
                  ecmp yes limit %d;
                  merge external yes;
                  ipv4 { import all; export %s; };
                %s}
                """.formatted(
                                Ospf.routerId(config),
                                options.rfc1583() ? "yes" : "no",
                                MAX_PATHS,
                                options.redistributes() ? outward(options) : "none",
                                areas.stream()
                                        .map(id -> area(options.area(id), options))
                                        .collect(Collectors.joining()));
    }

    private String outward(OspfOptions options) {
        OspfOptions.DefaultRoute usual = options.defaultRoute();
        List<String> steps = new ArrayList<>(List.of("if net = 0.0.0.0/0 then { %s }"
                .formatted(usual == null ? "reject;" : metric(usual.type(), usual.metric()) + " accept;")));
        Ospf.interfaces(config)
                .forEach(link -> steps.add(
                        "if source = RTS_DEVICE && net = " + link.address().subnet() + " then reject;"));
        for (OspfOptions.Source source : options.sources()) {
            steps.add(BirdFilters.redistribution(
                    source.name(),
                    source.map(),
                    source.metric(),
                    "ospf_tag",
                    (metric, lines) -> metric(source.typeUnder(lines), metric)));
        }
        steps.add("reject;");
        return steps.stream().collect(Collectors.joining("\n    ", "filter {\n    ", "\n  }"));
    }

    private static String metric(int type, int metric) {
        return "ospf_metric" + type + " = " + metric + ";";
    }

    private String area(AreaOptions area, OspfOptions options) {
        List<String> lines = new ArrayList<>();
        if (!area.isNormal()) {
            lines.addAll(List.of(
                    area.type() == AreaOptions.Type.STUB ? "stub yes" : "nssa",
                    "summary " + (area.summaries() ? "yes" : "no"),
                    "default cost " + area.defaultCost()));
        }
        if (area.type() == AreaOptions.Type.NSSA) {
            lines.addAll(List.of(
                    "default nssa yes",
                    "translator " + (area.translate() == AreaOptions.Translation.ALWAYS ? "yes" : "no"),
                    "translator stability 1"));
        }
        area.ranges()
                .forEach(range ->
                        lines.add("networks { " + range.prefix() + (range.advertise() ? "" : " hidden") + "; }"));
        for (InterfaceConfig link : Ospf.interfaces(config)) {
            OspfSettings ospf = requireNonNull(Ospf.settings(link));
            if (ospf.area() == area.id()) {
                // BIRD would advertise the whole subnet of a loopback.
                lines.add(
                        link.loopback()
                                ? "stubnet %s { cost %d; }"
                                        .formatted(Prefix.host(link.address().address()), Ospf.cost(link))
                                : block(
                                        "interface \"" + link.name() + "\"",
                                        ospf,
                                        List.of(
                                                "type " + (ospf.isBroadcast() ? "broadcast" : "ptp"),
                                                "cost " + Ospf.cost(link),
                                                "priority " + ospf.priority(),
                                                "stub " + (ospf.passive() ? "yes" : "no"),
                                                "wait " + ospf.dead())));
            }
        }
        options.virtualLinks().stream()
                .filter(link -> link.transitArea() == area.id())
                .forEach(link -> lines.add(block("virtual link " + link.peer(), link.settings(), List.of())));
        return "  area " + new Ipv4Address(area.id()) + " {\n"
                + lines.stream().map(line -> "    " + line + ";\n").collect(Collectors.joining()) + "  };\n";
    }

    private String block(String heading, OspfSettings ospf, List<String> own) {
        return Stream.of(
                        own,
                        List.of(
                                "hello " + ospf.hello(),
                                "dead " + ospf.dead(),
                                "retransmit " + ospf.retransmit(),
                                "transmit delay " + ospf.transmitDelay()),
                        BirdKeys.lines(ospf.keys(), secrets, "simple"))
                .flatMap(List::stream)
                .collect(Collectors.joining("; ", heading + " { ", "; }"));
    }
}
