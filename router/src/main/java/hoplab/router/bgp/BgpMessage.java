package hoplab.router.bgp;

import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The messages of section 4, and that of RFC 2918. */
public sealed interface BgpMessage {
    int HEADER_BYTES = 19;
    int MAX_BYTES = 4_096;
    int OPEN = 1;
    int UPDATE = 2;
    int NOTIFICATION = 3;
    int KEEPALIVE = 4;
    int ROUTE_REFRESH = 5;

    /** AFI 1 and SAFI 1, as they stand in a capability and in a ROUTE-REFRESH. */
    int IPV4_UNICAST = 0x0001_0001;

    int type();

    /**
     * The first message.
     *
     * @param as from the capability for four-byte numbers, if there is one
     * @param capabilities their codes
     * @param role the value of that capability, or -1
     */
    record Open(long as, int hold, Ipv4Address routerId, List<Integer> capabilities, int role) implements BgpMessage {
        public static final int MULTIPROTOCOL = 1;
        public static final int REFRESH = 2;
        public static final int ROLE = 9;
        public static final int FOUR_BYTE_AS = 65;

        @Override
        public int type() {
            return OPEN;
        }
    }

    /**
     * Routes that end, and routes that share their attributes.
     *
     * @param attributes null where nothing is announced, or where there is a fault
     * @param fault why the announced routes count as withdrawn (RFC 7606 2), if so
     */
    record Update(
            List<Prefix> withdrawn,
            @Nullable PathAttributes attributes,
            List<Prefix> announced,
            @Nullable String fault) implements BgpMessage {
        @Override
        public int type() {
            return UPDATE;
        }
    }

    /** The last message. Its data is in hexadecimal. */
    record Notification(int code, int subcode, String data) implements BgpMessage {
        @Override
        public int type() {
            return NOTIFICATION;
        }
    }

    /** It has no content. */
    record Keepalive() implements BgpMessage {
        @Override
        public int type() {
            return KEEPALIVE;
        }
    }

    /** The family is the AFI, a subtype and the SAFI. */
    record RouteRefresh(int family) implements BgpMessage {
        @Override
        public int type() {
            return ROUTE_REFRESH;
        }
    }
}
