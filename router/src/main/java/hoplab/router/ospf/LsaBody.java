package hoplab.router.ospf;

import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fields that follow an LSA's header (A.4.2 to A.4.5). Read them only from one that {@link #isWellFormed}. */
public final class LsaBody {
    public static final int BORDER_ROUTER = 0x01;
    public static final int BOUNDARY_ROUTER = 0x02;
    public static final int VIRTUAL_LINK_END = 0x04;
    public static final int ALWAYS_TRANSLATES = 0x10;

    private static final int LINK_BYTES = 12;
    private static final int TYPE_2 = 0x80000000;

    /** One link of a router-LSA. What its id and its data mean depends on its type. */
    public record RouterLink(int type, int id, int data, int metric) {
        public static final int POINT_TO_POINT = 1;
        public static final int TRANSIT = 2;
        public static final int STUB = 3;
        public static final int VIRTUAL = 4;
    }

    private LsaBody() {}

    public static boolean isWellFormed(Lsa lsa) {
        int length = lsa.body.length;
        return length % 4 == 0
                && switch (lsa.type()) {
                    case Lsa.ROUTER -> length >= 4 && lsa.id() == lsa.router() && endOfLinks(lsa) == length;
                    case Lsa.NETWORK, Lsa.SUMMARY, Lsa.ASBR_SUMMARY -> length >= 8;
                    case Lsa.EXTERNAL, Lsa.NSSA -> length >= 16;
                    default -> false;
                };
    }

    public static boolean hasFlag(Lsa router, int flag) {
        return (router.body[0] & flag) != 0;
    }

    public static List<RouterLink> links(Lsa router) {
        List<RouterLink> links = new ArrayList<>(router.body.length / LINK_BYTES);
        for (int at = 4; at < router.body.length; at = nextLink(router, at)) {
            links.add(new RouterLink(
                    router.body[at + 8], word(router, at), word(router, at + 4), word(router, at + 8) & 0xffff));
        }
        return links;
    }

    /** The ids of the routers that a network-LSA lists. */
    public static int[] attachedRouters(Lsa network) {
        int[] routers = new int[network.body.length / 4 - 1];
        Arrays.setAll(routers, at -> word(network, 4 + 4 * at));
        return routers;
    }

    /** The network of a network-LSA, a summary or an external route. Its id may have host bits (appendix E). */
    public static @Nullable Prefix prefix(Lsa lsa) {
        return prefix(lsa.id(), word(lsa, 0));
    }

    /** Null for a mask with gaps, and for a network to which nothing is forwarded. */
    public static @Nullable Prefix prefix(int address, int mask) {
        int length = Integer.bitCount(mask);
        return mask == Prefix.mask(length) && (length < 8 || Ipv4Address.isUnicast(address))
                ? Prefix.containing(address, length)
                : null;
    }

    public static int metric(Lsa summaryOrExternal) {
        return word(summaryOrExternal, 4) & Ospf.UNREACHABLE;
    }

    public static boolean isType2(Lsa external) {
        return (word(external, 4) & TYPE_2) != 0;
    }

    public static int forwardingAddress(Lsa external) {
        return word(external, 8);
    }

    public static int tag(Lsa external) {
        return word(external, 12);
    }

    public static byte[] router(int flags, List<RouterLink> links) {
        ByteBuffer body = ByteBuffer.allocate(4 + LINK_BYTES * links.size()).putInt(flags << 24 | links.size());
        links.forEach(link -> body.putInt(link.id).putInt(link.data).putInt(link.type << 24 | link.metric));
        return body.array();
    }

    public static byte[] network(int length, int... routers) {
        ByteBuffer body = ByteBuffer.allocate(4 + 4 * routers.length).putInt(Prefix.mask(length));
        body.asIntBuffer().put(routers);
        return body.array();
    }

    public static byte[] summary(int length, int metric) {
        return ByteBuffer.allocate(8).putInt(Prefix.mask(length)).putInt(metric).array();
    }

    public static byte[] external(int length, boolean type2, int metric, int forwardingAddress, int tag) {
        return ByteBuffer.allocate(16)
                .putInt(Prefix.mask(length))
                .putInt((type2 ? TYPE_2 : 0) | metric)
                .putInt(forwardingAddress)
                .putInt(tag)
                .array();
    }

    /** -1 if the links that it counts do not fit. */
    private static int endOfLinks(Lsa router) {
        int at = 4;
        for (int left = word(router, 0) & 0xffff; left > 0; left--) {
            if (at + LINK_BYTES > router.body.length) {
                return -1;
            }
            at = nextLink(router, at);
        }
        return at;
    }

    /** A link may have metrics for other types of service, which are skipped. */
    private static int nextLink(Lsa router, int at) {
        return at + LINK_BYTES + 4 * (router.body[at + 9] & 0xff);
    }

    private static int word(Lsa lsa, int at) {
        byte[] body = lsa.body;
        return body[at] << 24 | (body[at + 1] & 0xff) << 16 | (body[at + 2] & 0xff) << 8 | (body[at + 3] & 0xff);
    }
}
