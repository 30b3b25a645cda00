package hoplab.node.daemon;

import hoplab.node.api.NodeSpec;
import hoplab.node.linux.KernelLink;
import hoplab.node.linux.LinkMonitor;
import hoplab.node.linux.LinuxException;
import hoplab.node.linux.Netlink;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Takes over a node's interfaces as they arrive, and follows their state. One from Hoplab's own switch arrives ready. One
 * from Docker arrives under a name that tells its segment. It gets its lab name and loses its placeholder address. The
 * old name stays as an alternative one, since Docker looks the interface up by it to disconnect it.
 */
final class InterfaceManager {
    /** Hears of the interfaces, beside the node's role. */
    interface Listener {
        void plugged(NodeSpec.Link link, int kernelIndex);

        void unplugged(NodeSpec.Link link);

        void linkChanged(NodeSpec.Link link, boolean up);

        /** Follows each change that leaves every interface plugged in, and none on its way up. */
        void ready();
    }

    /** Docker goes on configuring an interface that it adds to a running node, and gives no sign of being done. */
    private static final long HOT_PLUG_GRACE_MILLIS = 500;

    private final List<NodeSpec.Link> links;
    private final Role role;
    private final Netlink netlink;
    private final NodeContext context;
    private final NodeLog log;
    private final EventLoop.Timer timer;
    private final Map<String, KernelLink> adopted = new HashMap<>();
    private final LinkMonitor monitor;
    private final Listener listener;
    private final Set<String> held = new HashSet<>();
    private long adoptAtMillis = Long.MAX_VALUE;

    InterfaceManager(List<NodeSpec.Link> links, Role role, Netlink netlink, NodeContext context, Listener listener) {
        this.listener = listener;
        this.links = links;
        this.role = role;
        this.netlink = netlink;
        this.context = context;
        this.log = context.log();
        timer = context.loop().timer(this::advance);
        monitor = new LinkMonitor(netlink, context.loop().poller(), this::observed);
        adoptArrivals();
    }

    /** Does what is due, and says when to be called next. */
    private long advance() {
        if (Clock.nowMillis() >= adoptAtMillis) {
            adoptAtMillis = Long.MAX_VALUE;
            try {
                adoptArrivals();
            } catch (LinuxException e) {
                log.line(String.valueOf(e.getMessage()));
            }
        }
        if (linksUnplugged().isEmpty() && adopted.values().stream().noneMatch(KernelLink::isComingUp)) {
            listener.ready();
        }
        log.flush();
        return adoptAtMillis;
    }

    /** Handles the kernel's announcements, and says whether an interface is on its way up. */
    boolean catchUp() {
        monitor.drain();
        return adoptAtMillis != Long.MAX_VALUE || adopted.values().stream().anyMatch(KernelLink::isComingUp);
    }

    /** Keeps an interface down, even one that is plugged in later, or lets it come up again. */
    void hold(String name, boolean down) {
        if (down) {
            held.add(name);
        } else {
            held.remove(name);
        }
        if (adopted.containsKey(name)) {
            setUp(name, !down);
        }
        timer.poke();
    }

    void setUp(String name, boolean up) {
        KernelLink known = adopted.get(name);
        if (known == null) {
            throw new IllegalArgumentException(name + " is unplugged: `lab up` plugs it back in");
        }
        netlink.setUp(known.index(), up);
    }

    /** Puts back how the interfaces are set up, and names each thing. One that is down stays down. */
    List<String> repair() {
        List<String> restored = new LinkRepair(netlink, role instanceof KernelRole).apply(links, Map.copyOf(adopted));
        catchUp();
        return restored;
    }

    List<String> linksDown() {
        return links.stream()
                .map(NodeSpec.Link::name)
                .filter(name -> !isUp(name))
                .toList();
    }

    List<String> linksUnplugged() {
        return links.stream()
                .map(NodeSpec.Link::name)
                .filter(name -> !adopted.containsKey(name))
                .toList();
    }

    private boolean isUp(String name) {
        KernelLink known = adopted.get(name);
        return known != null && known.carriesFrames();
    }

    private void adoptArrivals() {
        for (KernelLink arrival : netlink.links()) {
            for (NodeSpec.Link link : links) {
                if (isArrivalOf(link, arrival)) {
                    adopt(link, arrival);
                }
            }
        }
    }

    private boolean isArrivalOf(NodeSpec.Link link, KernelLink kernel) {
        return !adopted.containsKey(link.name())
                && !kernel.removed()
                && (kernel.name().equals(link.kernelName())
                        || kernel.name().startsWith(NodeSpec.arrivalPrefix(link.segment())));
    }

    private void adopt(NodeSpec.Link link, KernelLink arrival) {
        int index = arrival.index();
        if (!arrival.name().equals(link.kernelName())) {
            takeFromDocker(link, arrival);
        }
        role.plugged(link, index);
        listener.plugged(link, index);
        adopted.put(link.name(), new KernelLink(index, link.kernelName(), 0, false));
        netlink.setUp(index, !held.contains(link.name()));
    }

    private void takeFromDocker(NodeSpec.Link link, KernelLink arrival) {
        int index = arrival.index();
        netlink.setUp(index, false);
        netlink.removeAddresses(index);
        netlink.rename(index, link.kernelName());
        if (!netlink.addAlternativeName(index, arrival.name())) {
            log.line("`docker network disconnect` cannot unplug " + link.name() + ": that needs Linux 5.5 or later");
        }
    }

    private void observed(KernelLink kernel) {
        for (NodeSpec.Link link : links) {
            KernelLink known = adopted.get(link.name());
            if (known != null && known.index() == kernel.index()) {
                // A bridge takes all of its port's frames, so our router gets none.
                update(link, known, kernel.enslaved() && role instanceof RouterRole ? kernel.withoutCarrier() : kernel);
            } else if (isArrivalOf(link, kernel)) {
                adoptAtMillis =
                        Clock.nowMillis() + (kernel.name().equals(link.kernelName()) ? 0 : HOT_PLUG_GRACE_MILLIS);
            }
        }
        timer.poke();
    }

    private void narrate(String line) {
        if (context.alone()) {
            log.line(line);
        }
    }

    private void update(NodeSpec.Link link, KernelLink known, KernelLink now) {
        adopted.put(link.name(), now);
        if (known.carriesFrames() != now.carriesFrames()) {
            narrate("link " + link.name() + (link.address().isAssigned() ? " (" + link.address() + ")" : "") + " is "
                    + (now.carriesFrames() ? "up" : "down"));
            listener.linkChanged(link, now.carriesFrames());
            try {
                role.linkChanged(link, now.index(), now.carriesFrames());
            } catch (LinuxException e) {
                // The interface may already have changed again.
                log.line(String.valueOf(e.getMessage()));
            }
        }
        if (now.removed()) {
            narrate("link    " + link.name() + " was unplugged");
            adopted.remove(link.name());
            role.unplugged(link);
            listener.unplugged(link);
        }
    }
}
