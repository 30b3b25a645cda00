package hoplab.node.daemon;

import hoplab.node.api.Faults;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.ProbeResult;
import hoplab.node.api.Software;
import hoplab.node.linux.IcmpSocket;
import hoplab.node.linux.Netlink;
import hoplab.node.linux.NetworkNamespace;
import hoplab.router.InterfaceConfig;
import hoplab.router.RouterConfig;
import hoplab.router.StaticRoute;
import hoplab.router.ip.Frame;
import hoplab.router.ip.Port;
import hoplab.router.ip.ProbeAnswer;
import hoplab.router.ip.Probes;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** A node in which the kernel has the addresses and does the rest: a host, or somebody else's router. */
final class KernelRole implements Role {
    private final NodeSpec spec;
    private final Netlink netlink;
    private final Surroundings around;
    private final Prober prober = new Prober();
    private @Nullable IcmpSocket icmp;

    KernelRole(NodeSpec spec, Netlink netlink, Surroundings around) {
        this.around = around;
        this.spec = spec;
        this.netlink = netlink;
        if (spec.router() == null) {
            return;
        }
        // A container gets these from Docker.
        NetworkNamespace.trySetting("ipv4/ip_forward", "1");
        NetworkNamespace.trySetting("ipv4/conf/all/rp_filter", "0");
        NetworkNamespace.trySetting("ipv4/conf/default/rp_filter", "0");
        for (InterfaceConfig each : spec.router().interfaces()) {
            if (each.loopback()) {
                netlink.addAddress(Netlink.LOOPBACK_INDEX, each.address());
            }
        }
    }

    @Override
    public void plugged(NodeSpec.Link link, int kernelIndex) {
        netlink.setMac(kernelIndex, Port.macFor(link.address().address()));
        if (link.mtu() != Frame.MTU) {
            netlink.setMtu(kernelIndex, link.mtu());
        }
        if (!link.bare()) {
            netlink.addAddress(kernelIndex, link.address());
        }
    }

    @Override
    public void unplugged(NodeSpec.Link link) {}

    /** The kernel forgets the routes each time the interface goes down. FRR and BIRD see to their own. */
    @Override
    public void linkChanged(NodeSpec.Link link, int kernelIndex, boolean up) {
        RouterConfig router = spec.router();
        if (up && spec.gateway() != null) {
            netlink.putRoute(Prefix.DEFAULT, 0, kernelIndex, spec.gateway().bits(), 0);
        }
        if (up && router != null && spec.kind() == Software.Kind.OTHER) {
            for (StaticRoute route : router.staticRoutes()) {
                if (router.portTowards(route.via()).orElseThrow() == router.portNamed(link.name())) {
                    netlink.putRoute(
                            route.prefix(),
                            route.metric(),
                            kernelIndex,
                            route.via().bits(),
                            0);
                }
            }
        }
    }

    @Override
    public CompletableFuture<ProbeResult> probe(Ipv4Address destination, int ttl) {
        around.enterNamespace().run();
        if (icmp == null) {
            icmp = new IcmpSocket(
                    around.loop().poller(),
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
    public void faultsChanged(Faults before, Faults after) {}
}
