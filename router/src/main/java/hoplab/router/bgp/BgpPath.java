package hoplab.router.bgp;

import hoplab.router.net.Ipv4Address;
import org.jspecify.annotations.Nullable;

/**
 * One way to a prefix.
 *
 * @param from null for a route of our own
 * @param received as it came
 * @param attributes after our policy; as it came, if it is rejected
 */
public record BgpPath(
        @Nullable SessionFacts from,
        PathAttributes received,
        PathAttributes attributes,
        int weight,
        @Nullable Rejection rejection) {
    public boolean isExternal() {
        return from != null && from.external();
    }

    /** RFC 4456 9: that of a reflected route is its originator's. */
    public Ipv4Address routerId() {
        return attributes.originator() != null
                ? attributes.originator()
                : from == null ? Ipv4Address.UNSPECIFIED : from.routerId();
    }

    public Ipv4Address peer() {
        return from == null ? Ipv4Address.UNSPECIFIED : from.address();
    }
}
