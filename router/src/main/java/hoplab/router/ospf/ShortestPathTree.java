package hoplab.router.ospf;

import hoplab.router.net.Ipv4Address;
import hoplab.router.ospf.LsaBody.RouterLink;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Dijkstra's algorithm over an area's routers and transit networks, with every equal-cost path (16.1). */
final class ShortestPathTree {
    /** A router or a transit network. */
    static final class Vertex {
        final Lsa lsa;
        int distance = Integer.MAX_VALUE;
        List<NextHop> hops = List.of();

        /** For a router: the address of the interface by which its shortest path arrives. */
        int address;

        private List<RouterLink> links;
        private boolean done;

        /** Another network-LSA with the same id, as after a change of the DR's router id. */
        private @Nullable Vertex twin;

        private Vertex(Lsa lsa) {
            this.lsa = lsa;
            links = isRouter() ? LsaBody.links(lsa) : List.of();
        }

        boolean isRouter() {
            return lsa.type() == Lsa.ROUTER;
        }

        boolean has(int flag) {
            return isRouter() && LsaBody.hasFlag(lsa, flag);
        }
    }

    /** Step 3: at equal distance, networks come first. */
    private record Candidate(long rank, Vertex vertex) implements Comparable<Candidate> {
        @Override
        public int compareTo(Candidate other) {
            return Long.compare(rank, other.rank);
        }
    }

    /** No path is followed further, so that no sum overflows. */
    private static final int MAX_DISTANCE = 1 << 30;

    /** Those that can be reached, nearest first. */
    final List<Vertex> vertices = new ArrayList<>();

    private final Area area;
    private final int rootId;
    private final Map<Integer, Vertex> routers = new HashMap<>();
    private boolean transit;

    ShortestPathTree(Area area, int rootId) {
        this.area = area;
        this.rootId = rootId;
        Map<Integer, Vertex> networks = new HashMap<>();
        area.database.ofType(Lsa.ROUTER).forEach(lsa -> add(routers, lsa));
        area.database.ofType(Lsa.NETWORK).forEach(lsa -> add(networks, lsa));
        Queue<Candidate> candidates = new PriorityQueue<>();
        Vertex root = routers.get(rootId);
        if (root != null) {
            offer(candidates, root, 0, List.of(), 0);
        }
        while (!candidates.isEmpty()) {
            Vertex vertex = candidates.remove().vertex;
            if (!vertex.done) {
                vertex.done = true;
                vertices.add(vertex);
                transit |= vertex.has(LsaBody.VIRTUAL_LINK_END);
                if (vertex.isRouter()) {
                    leaveRouter(vertex, networks, candidates);
                } else {
                    leaveNetwork(vertex, candidates);
                }
            }
        }
        routers.values().forEach(router -> router.links = List.of());
    }

    /** Null for the root, and for one that cannot be reached. */
    @Nullable
    Vertex router(int id) {
        Vertex vertex = id == rootId ? null : routers.get(id);
        return vertex != null && vertex.done ? vertex : null;
    }

    /** TransitCapability: whether a virtual link crosses the area. */
    boolean isTransit() {
        return transit;
    }

    private static void add(Map<Integer, Vertex> vertices, Lsa lsa) {
        if (!lsa.isMaxAge()) {
            Vertex vertex = new Vertex(lsa);
            vertex.twin = vertices.put(lsa.id(), vertex);
        }
    }

    /** Step 2b: a link counts only if its far end links back. */
    private void leaveRouter(Vertex from, Map<Integer, Vertex> networks, Queue<Candidate> candidates) {
        int id = from.lsa.id();
        for (RouterLink link : from.links) {
            List<NextHop> hops =
                    link.type() == RouterLink.STUB ? List.of() : id == rootId ? firstHops(link) : from.hops;
            if (hops.isEmpty()) {
                continue;
            }
            if (link.type() == RouterLink.TRANSIT) {
                for (Vertex network = networks.get(link.id()); network != null; network = network.twin) {
                    if (lists(network, id)) {
                        offer(candidates, network, from.distance + link.metric(), hops, 0);
                    }
                }
                continue;
            }
            Vertex to = link.type() == RouterLink.POINT_TO_POINT || link.type() == RouterLink.VIRTUAL
                    ? routers.get(link.id())
                    : null;
            for (RouterLink back : to == null ? List.<RouterLink>of() : to.links) {
                if (to != null && back.type() == link.type() && back.id() == id) {
                    offer(candidates, to, from.distance + link.metric(), hops, back.data());
                    break;
                }
            }
        }
    }

    private void leaveNetwork(Vertex from, Queue<Candidate> candidates) {
        for (int id : LsaBody.attachedRouters(from.lsa)) {
            Vertex to = routers.get(id);
            if (to == null || to.done) {
                continue;
            }
            for (RouterLink back : to.links) {
                if (back.type() == RouterLink.TRANSIT
                        && back.id() == from.lsa.id()
                        && Ipv4Address.isUnicast(back.data())) {
                    offer(candidates, to, from.distance, across(from.hops, back.data()), back.data());
                }
            }
        }
    }

    /** The router's own LSA may be waiting to be replaced, so the interfaces have the last word. */
    private List<NextHop> firstHops(RouterLink own) {
        for (OspfInterface link : area.interfaces()) {
            if (!link.isUp()
                    || link.address() != own.data()
                    || (link.virtual != null) != (own.type() == RouterLink.VIRTUAL)) {
                continue;
            }
            if (own.type() == RouterLink.TRANSIT) {
                return List.of(new NextHop(link.port.index(), 0, false));
            }
            for (Neighbour each : link.neighbours) {
                if (each.id == own.id() && each.isFull()) {
                    return link.virtual == null
                            ? List.of(new NextHop(link.port.index(), each.address(), false))
                            : link.virtual.hops.stream()
                                    .map(hop -> new NextHop(hop.port(), hop.address(), true))
                                    .toList();
                }
            }
        }
        return List.of();
    }

    /** 16.1.1: across one of the root's own networks, the next hop is the router's address there. */
    private static List<NextHop> across(List<NextHop> hops, int address) {
        for (NextHop hop : hops) {
            if (hop.isDirect()) {
                Set<NextHop> resolved = new TreeSet<>();
                hops.forEach(each -> resolved.add(each.isDirect() ? new NextHop(each.port(), address, false) : each));
                return List.copyOf(resolved);
            }
        }
        return hops;
    }

    private static boolean lists(Vertex network, int routerId) {
        for (int id : LsaBody.attachedRouters(network.lsa)) {
            if (id == routerId) {
                return true;
            }
        }
        return false;
    }

    private static void offer(Queue<Candidate> candidates, Vertex to, int distance, List<NextHop> hops, int address) {
        if (to.done || distance > to.distance || distance > MAX_DISTANCE) {
            return;
        }
        if (distance == to.distance) {
            to.hops = NextHop.union(to.hops, hops);
            return;
        }
        to.distance = distance;
        to.hops = hops;
        to.address = address;
        candidates.add(new Candidate(2L * distance + (to.isRouter() ? 1 : 0), to));
    }
}
