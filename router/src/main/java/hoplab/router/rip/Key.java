package hoplab.router.rip;

import hoplab.Internal;
import hoplab.router.auth.AuthType;
import hoplab.router.net.Labelled;

/**
 * One security association of an interface (RFC 4822 3.1). It holds no secret, so it is safe to store and to show.
 *
 * @param secret the number of its text in the lab; equal texts have equal numbers
 * @param fromMillis how long after the router's start it is first sent
 * @param untilMillis how long after the router's start it expires, or {@link #FOREVER}
 */
public record Key(Type type, int id, int secret, long fromMillis, long untilMillis) {
    public static final long FOREVER = Long.MAX_VALUE;

    /** The most that a password or a keyed-MD5 key can hold. */
    public static final int MAX_SHORT_BYTES = 16;

    /** The ways to authenticate. */
    public enum Type {
        PLAIN,
        MD5,
        HMAC_SHA1,
        HMAC_SHA256,
        HMAC_SHA384,
        HMAC_SHA512;

        public int digestBytes() {
            return authType().digestBytes();
        }

        @Internal
        public AuthType authType() {
            return AuthType.valueOf(name());
        }
    }

    /** As in "md5 key 1". */
    @Override
    public String toString() {
        return Labelled.word(type) + (type == Type.PLAIN ? "" : " key " + id);
    }
}
