package hoplab.router.ospf;

import hoplab.router.net.Prefix;
import hoplab.router.net.PrefixMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An entry of OSPF's routing table (11). That of a router has its id as a prefix of 32 bits. */
final class OspfRoute implements PrefixMap.Keyed {
    final PathType type;
    final int area;

    /** For a type 2 route, only the cost inside the autonomous system. */
    final int cost;

    /** The LSA that gives it; null for the discard route of a range. */
    final @Nullable Lsa lsa;

    List<NextHop> hops;

    private final Prefix prefix;

    OspfRoute(Prefix prefix, PathType type, int area, int cost, List<NextHop> hops, @Nullable Lsa lsa) {
        this.prefix = prefix;
        this.type = type;
        this.area = area;
        this.cost = cost;
        this.hops = hops;
        this.lsa = lsa;
    }

    @Override
    public Prefix prefix() {
        return prefix;
    }

    /** What a routing table shows. */
    int metric() {
        return lsa != null && type.isType2() ? LsaBody.metric(lsa) : cost;
    }

    int tag() {
        return lsa != null && type.isExternal() ? LsaBody.tag(lsa) : 0;
    }

    boolean discards() {
        return lsa == null;
    }

    /** Whether it is one of the router's own networks. */
    boolean isDirect() {
        for (int at = 0; at < hops.size(); at++) {
            if (hops.get(at).isDirect()) {
                return true;
            }
        }
        return false;
    }
}
