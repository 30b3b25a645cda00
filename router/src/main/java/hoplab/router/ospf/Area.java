package hoplab.router.ospf;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One of the router's areas (6). */
final class Area {
    final int id;
    final LinkStateDatabase database = new LinkStateDatabase();
    AreaOptions options;

    /** Null once a router-LSA, a network-LSA or an interface has changed. */
    @Nullable
    ShortestPathTree tree;

    Area(AreaOptions options) {
        this.id = options.id();
        this.options = options;
    }

    List<OspfInterface> interfaces() {
        return database.interfaces;
    }

    boolean isBackbone() {
        return id == Ospf.BACKBONE;
    }

    boolean isNssa() {
        return options.type() == AreaOptions.Type.NSSA;
    }

    /** RFC 3509 2.1: whether any of its interfaces is up. */
    boolean isAttached() {
        for (OspfInterface link : interfaces()) {
            if (link.isUp()) {
                return true;
            }
        }
        return false;
    }

    /** Whether LSAs of this type may cross its links. */
    boolean carries(int type) {
        return switch (type) {
            case Lsa.ROUTER, Lsa.NETWORK, Lsa.SUMMARY, Lsa.ASBR_SUMMARY -> true;
            case Lsa.EXTERNAL -> options.isNormal();
            case Lsa.NSSA -> isNssa();
            default -> false;
        };
    }

    /** The options of its LSAs and database descriptions. */
    int optionBits() {
        return options.isNormal() ? OspfPacket.EXTERNAL_OPTION : 0;
    }

    /** RFC 3101 2.1. */
    int helloOptions() {
        return isNssa() ? OspfPacket.NSSA_OPTION : optionBits();
    }
}
