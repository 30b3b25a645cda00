package hoplab.node.daemon;

import hoplab.node.api.FaultChange;
import hoplab.node.api.KernelState;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.ProbeResult;
import hoplab.node.api.Software;
import hoplab.node.api.Sysctls;
import hoplab.node.config.HostCommands;
import hoplab.node.linux.IcmpSocket;
import hoplab.node.linux.KernelTables;
import hoplab.node.linux.Netlink;
import hoplab.node.linux.NetworkNamespace;
import hoplab.node.multicast.GroupJoin;
import hoplab.node.multicast.GroupReply;
import hoplab.node.multicast.GroupRequest;
import hoplab.router.InterfaceConfig;
import hoplab.router.RouterConfig;
import hoplab.router.ip.Frame;
import hoplab.router.ip.Port;
import hoplab.router.ip.ProbeAnswer;
import hoplab.router.ip.Probes;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Ipv4Address;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** A node in which the kernel has the addresses and does the rest: a host, or somebody else's router. */
final class KernelRole implements Role {
    private final NodeSpec spec;
    private final Netlink netlink;
    private final NodeContext context;
    private final Prober prober = new Prober();
    private final Map<NodeSpec.Link, Integer> kernelIndexes = new LinkedHashMap<>();
    private final Set<NodeSpec.Link> linksUp = new HashSet<>();
    private @Nullable IcmpSocket icmp;
    private @Nullable KernelGroups groups;

    /** A host as it was before a fault took its link down, since the kernel then forgets its routes. */
    private @Nullable NodeSpec beforeFault;

    KernelRole(NodeSpec spec, Netlink netlink, NodeContext context) {
        this.context = context;
        this.spec = spec;
        this.netlink = netlink;
        applySysctls();
        loopbacks().forEach(address -> netlink.addAddress(Netlink.LOOPBACK_INDEX, address));
    }

    KernelState state() {
        return new KernelTables(netlink).read(spec.router() == null);
    }

    /** A host as its user has configured it; null while that is as planned, and for a router. */
    @Nullable
    NodeSpec configured() {
        if (spec.router() != null) {
            return null;
        }
        NodeSpec host = beforeFault != null
                ? beforeFault
                : linksUp.isEmpty() && spec.links().getFirst().address().isAssigned() ? spec : state().asHost(spec);
        return host.links().equals(spec.links())
                        && Set.copyOf(host.allHostRoutes()).equals(Set.copyOf(spec.allHostRoutes()))
                ? null
                : host;
    }

    /** The groups that a host's programs have joined; null with none, and for a router. */
    @Nullable
    List<GroupJoin> joins() {
        if (spec.router() != null) {
            return null;
        }
        context.enterNamespace().run();
        List<GroupJoin> joins = KernelGroups.joinedInKernel();
        return joins.isEmpty() ? null : joins;
    }

    GroupReply answer(GroupRequest request) {
        if (request.action() == GroupRequest.Action.SEND
                && state().addressesOn(spec.links().getFirst().name()).isEmpty()) {
            return GroupReply.refused("it has no address");
        }
        if (groups == null) {
            groups = new KernelGroups(
                    context, () -> kernelIndexes.getOrDefault(spec.links().getFirst(), 0));
        }
        return groups.answer(request);
    }

    /** Carries out one of the {@link HostCommands}. */
    void configure(String command) {
        NodeSpec.Link link = spec.links().getFirst();
        Integer index = kernelIndexes.get(link);
        if (spec.router() != null || index == null || !linksUp.contains(link)) {
            throw new IllegalArgumentException(
                    spec.router() == null
                            ? "its " + link.name() + " is down"
                            : "it is not one of Hoplab's own routers");
        }
        KernelState before = state();
        NodeSpec host = HostCommands.apply(
                before.addressesOn(link.name()).isEmpty()
                        ? spec.withHost(InterfaceAddress.NONE, List.of())
                        : before.asHost(spec),
                command);
        before.routes().stream()
                .filter(route -> route.interfaceName() == null)
                .forEach(route -> netlink.removeAnyRoute(route.prefix(), route.priority()));
        netlink.removeAddresses(index);
        if (host.links().getFirst().address().isAssigned()) {
            netlink.addAddress(index, host.links().getFirst().address());
        }
        putOwnRoutes(host, index);
    }

    @Override
    public List<String> repair() {
        context.enterNamespace().run();
        applySysctls();
        KernelState kernel =
                new KernelTables(netlink).read(spec.router() == null || spec.kind() == Software.Kind.OTHER);
        List<String> restored = new ArrayList<>();
        loopbacks().forEach(address -> restoreAddress(kernel, "lo", Netlink.LOOPBACK_INDEX, address, restored));
        kernelIndexes.forEach((link, index) -> {
            if (!link.bare() && link.address().isAssigned()) {
                restoreAddress(kernel, link.name(), index, link.address(), restored);
            }
            for (KernelState.Entry route : linksUp.contains(link) ? routesOver(link) : List.<KernelState.Entry>of()) {
                if (!kernel.routes().contains(route)) {
                    put(route, index);
                    restored.add("the route to " + route.prefix());
                }
            }
        });
        return restored;
    }

    @Override
    public void plugged(NodeSpec.Link link, int kernelIndex) {
        kernelIndexes.put(link, kernelIndex);
        netlink.setMac(kernelIndex, Port.macFor(spec.macEnding(link)));
        if (link.mtu() != Frame.MTU) {
            netlink.setMtu(kernelIndex, link.mtu());
        }
        if (!link.bare() && link.address().isAssigned()) {
            netlink.addAddress(kernelIndex, link.address());
        }
        if (groups != null) {
            groups.rejoin();
        }
    }

    @Override
    public void unplugged(NodeSpec.Link link) {
        kernelIndexes.remove(link);
    }

    /** The kernel forgets the routes each time the interface goes down. FRR and BIRD see to their own. */
    @Override
    public void linkChanged(NodeSpec.Link link, int kernelIndex, boolean up) {
        if (up) {
            linksUp.add(link);
            NodeSpec host = beforeFault;
            beforeFault = null;
            if (host == null || host.links().equals(spec.links())) {
                routesOver(link).stream()
                        .filter(route -> !isConnected(route, link))
                        .forEach(route -> put(route, kernelIndex));
            }
            if (host != null) {
                putOwnRoutes(host, kernelIndex);
            }
        } else {
            linksUp.remove(link);
        }
    }

    @Override
    public CompletableFuture<ProbeResult> probe(Ipv4Address source, Ipv4Address destination, int ttl) {
        context.enterNamespace().run();
        if (icmp == null) {
            icmp = new IcmpSocket(
                    context.loop().poller(),
                    packet -> Optional.ofNullable(Probes.answer(packet)).ifPresent(prober::answered));
        }
        IcmpSocket socket = icmp;
        return prober.start(sequence -> {
            if (!socket.send(destination.bits(), ttl, Probes.request(sequence))) {
                prober.answered(new ProbeAnswer(
                        sequence,
                        spec.addresses().stream().findFirst().orElse(destination),
                        ProbeAnswer.Kind.NET_UNREACHABLE,
                        ttl));
            }
        });
    }

    /** The routes of daemons that were killed go with the links. */
    @Override
    public void faultsChanged(FaultChange change) {
        change.forEachLinkChange((_, up) -> {
            if (!up) {
                beforeFault = configured();
            }
        });
        if (groups != null && change.switchesPower()) {
            groups.reset();
        }
    }

    /** A container gets these from Docker, and cannot change them. */
    private void applySysctls() {
        Sysctls.of(spec)
                .forEach((name, value) -> NetworkNamespace.trySetting(
                        name.substring("net.".length()).replace('.', '/'), value));
    }

    private List<InterfaceAddress> loopbacks() {
        return spec.router() == null
                ? List.of()
                : spec.router().interfaces().stream()
                        .filter(link -> link.loopback() && link.address().isAssigned())
                        .map(InterfaceConfig::address)
                        .toList();
    }

    /** The routes that are ours to set up. */
    private List<KernelState.Entry> routesOver(NodeSpec.Link link) {
        RouterConfig router = spec.router();
        if (router == null) {
            return link.address().length() == 32 && spec.hostRoutes().isEmpty() && spec.gateway() == null
                    ? List.of()
                    : KernelState.planned(spec).routes();
        }
        return router.staticRoutes().stream()
                .filter(_ -> spec.kind() == Software.Kind.OTHER)
                .filter(route ->
                        route.discards() || router.portOf(route).equals(OptionalInt.of(router.portNamed(link.name()))))
                .map(route -> KernelState.Entry.of(route, route.metric(), link.name()))
                .toList();
    }

    private void restoreAddress(
            KernelState kernel, String name, int index, InterfaceAddress address, List<String> restored) {
        if (!kernel.addresses().contains(new KernelState.Address(name, address))) {
            netlink.addAddress(index, address);
            restored.add("the address " + address);
        }
    }

    private void putOwnRoutes(NodeSpec host, int index) {
        KernelState.planned(host).routes().stream()
                .filter(route -> !isConnected(route, host.links().getFirst()))
                .forEach(route -> put(route, index));
    }

    private static boolean isConnected(KernelState.Entry route, NodeSpec.Link link) {
        return route.gateway() == null && route.prefix().equals(link.address().subnet());
    }

    private void put(KernelState.Entry route, int index) {
        if (route.interfaceName() == null) {
            netlink.putDiscardRoute(route.prefix(), route.priority());
            return;
        }
        netlink.putRoute(
                route.prefix(),
                route.priority(),
                index,
                route.gateway() == null ? 0 : route.gateway().bits(),
                0);
    }
}
