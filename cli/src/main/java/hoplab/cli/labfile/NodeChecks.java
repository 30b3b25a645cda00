package hoplab.cli.labfile;

import hoplab.cli.plan.Names;
import hoplab.node.api.Secrets;
import hoplab.node.api.Software;
import hoplab.node.peers.Suite;
import hoplab.router.RouterConfig;
import hoplab.router.StaticRoute;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.protocol.Protocols;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Finds the mistakes within one node, and names and addresses that two nodes share. */
final class NodeChecks {
    private final Map<String, NodeDraft> byFoldedName = new HashMap<>();
    private final Map<Ipv4Address, LabDraft.Member> byAddress = new HashMap<>();

    private NodeChecks() {}

    static void check(LabDraft lab) {
        NodeChecks checks = new NodeChecks();
        for (NodeDraft node : lab.nodes()) {
            checks.checkUnique(node);
            checkInterfaces(node);
            if (!node.incomplete) {
                checkStaticRoutes(node);
                checkCosts(node);
                checkHost(node);
                checkSuite(node, lab.secrets());
            }
        }
    }

    private void checkUnique(NodeDraft node) {
        NodeDraft twin = byFoldedName.putIfAbsent(Names.safe(node.name.toLowerCase(Locale.ROOT)), node);
        if (twin != null) {
            node.place.error("'" + node.name + "' and '" + twin.name + "' differ only in "
                    + (node.name.equalsIgnoreCase(twin.name)
                            ? "case, which some file systems ignore"
                            : "accents or spaces, which Docker's names lose")
                    + ": rename one");
        }
        for (NodeDraft.Interface each : node.interfaces) {
            Ipv4Address address = each.config().address().address();
            LabDraft.Member first = byAddress.putIfAbsent(address, new LabDraft.Member(node, each));
            if (first != null) {
                each.place()
                        .error(address + " is already the address of " + first.label() + ", on line "
                                + first.link().place().line() + ": give each interface its own");
            }
        }
    }

    private static void checkInterfaces(NodeDraft node) {
        Set<String> names = new HashSet<>();
        Map<Prefix, String> subnets = new HashMap<>();
        Map<String, String> segments = new HashMap<>();
        for (NodeDraft.Interface each : node.interfaces) {
            String name = each.config().name();
            Prefix subnet = each.config().address().subnet();
            String inSubnet = subnets.putIfAbsent(subnet, name);
            String onSegment = each.config().loopback() ? null : segments.putIfAbsent(each.segment(), name);
            if (!names.add(name)) {
                each.place().error(node.name + " has two interfaces named " + name);
            } else if (inSubnet != null) {
                each.place().error(node.name + " is already in " + subnet + ", with " + inSubnet);
            } else if (onSegment != null) {
                each.place().error(node.name + " is already on the segment " + each.segment() + ", with " + onSegment);
            }
        }
    }

    private static void checkStaticRoutes(NodeDraft node) {
        RouterConfig config = node.routerConfig();
        Set<Map.Entry<Prefix, Integer>> seen = new HashSet<>();
        for (NodeDraft.Static each : node.staticRoutes) {
            StaticRoute route = each.route();
            if (config.portTowards(route.via()).isEmpty()) {
                each.place()
                        .error(route.via() + " cannot be a neighbour of " + node.name
                                + ": a next hop is another address on one of its links");
            } else if (!seen.add(Map.entry(route.prefix(), route.metric()))) {
                each.place()
                        .error(node.name + " already has a static route to " + route.prefix() + " with metric "
                                + route.metric() + ": give the backup a higher metric");
            }
        }
    }

    /** A protocol that runs on one interface limits the costs of them all. */
    private static void checkCosts(NodeDraft node) {
        int most = Protocols.maxCost(node.routerConfig());
        for (NodeDraft.Interface each : node.interfaces) {
            if (each.config().cost() > most) {
                each.place()
                        .error("the protocols of " + node.name + " allow costs up to " + most + ", and "
                                + each.config().name() + " has " + each.config().cost());
            }
        }
    }

    private static void checkHost(NodeDraft node) {
        if (!node.isRouter && node.interfaces.isEmpty()) {
            node.place.error("the host " + node.name + " needs an address, or a place in `links:`");
        } else if (node.gateway != null) {
            InterfaceAddress own = node.interfaces.getFirst().config().address();
            if (!own.isNeighbour(node.gateway.address().bits())) {
                node.gateway
                        .place()
                        .error("the gateway " + node.gateway.address() + " must be another address in " + own.subnet());
            }
        }
    }

    private static void checkSuite(NodeDraft node, Secrets secrets) {
        Software.Kind kind = node.software.kind();
        for (Suite.Gap gap : Suite.of(kind)
                .map(suite -> suite.gaps(node.routerConfig(), secrets))
                .orElse(List.of())) {
            node.interfaces.stream()
                    .filter(each -> each.config().name().equals(gap.interfaceName()))
                    .map(NodeDraft.Interface::place)
                    .findFirst()
                    .orElse(node.place)
                    .error(kind.title() + " cannot express the settings of " + node.name
                            + (gap.interfaceName() == null ? "" : " " + gap.interfaceName()) + ": " + gap.reason());
        }
    }
}
