package hoplab.router.rip;

import static java.util.Objects.requireNonNull;

import hoplab.router.auth.AuthType;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Signs the messages that are sent, and checks those that arrive (4.1, 5.2, RFC 4822 2). */
final class Authenticator {
    static final int TYPE = 6;
    static final int DATA = 8;
    static final int KEY_ID = 10;
    static final int SEQUENCE = 12;
    static final int PASSWORD = 2;
    static final int CRYPTOGRAPHIC = 3;
    private static final int TRAILER = 0xffff_0001;
    private static final int FIRST_ROUTE = RipPacket.HEADER_BYTES + RipPacket.ENTRY_BYTES;

    private final RipProcess.Identity identity;
    private final RipObserver observer;

    Authenticator(RipProcess.Identity identity, RipObserver observer) {
        this.identity = identity;
        this.observer = observer;
    }

    /** The bytes that a message needs behind its entries. */
    static int trailerBytes(Key key) {
        return key.type() == Key.Type.PLAIN ? 0 : Integer.BYTES + key.type().digestBytes();
    }

    @Nullable
    Key keyFor(RipInterface link, long nowMillis) {
        long uptimeMillis = nowMillis - identity.startMillis();
        Key chosen = KeyChain.forSending(link.settings.keys(), uptimeMillis);
        for (Key key : link.settings.keys()) {
            if (key.untilMillis() <= uptimeMillis && key.untilMillis() > link.keysCheckedUntilMillis) {
                observer.keyExpired(link.port.index(), key, key.equals(chosen));
            }
        }
        link.keysCheckedUntilMillis = uptimeMillis;
        return chosen;
    }

    /** Fills in the first entry, and adds the trailer. */
    void sign(ByteBuffer message, Key key, long nowMillis) {
        message.putShort(RipPacket.HEADER_BYTES, (short) RipPacket.FAMILY_AUTHENTICATION);
        if (key.type() == Key.Type.PLAIN) {
            message.putShort(TYPE, (short) PASSWORD).put(DATA, AuthType.padded(secret(key), Key.MAX_SHORT_BYTES));
            return;
        }
        int end = message.limit();
        // Unix time never falls, even over a restart, and equal numbers are valid (RFC 4822 2.1).
        int sequence = (int) ((nowMillis + identity.unixOffsetMillis()) / 1_000);
        message.limit(end + trailerBytes(key))
                .putShort(TYPE, (short) CRYPTOGRAPHIC)
                .putShort(DATA, (short) end)
                .put(KEY_ID, (byte) key.id())
                .put(KEY_ID + 1, (byte) key.type().digestBytes())
                .putInt(SEQUENCE, sequence)
                .putLong(SEQUENCE + Integer.BYTES, 0)
                .putInt(end, TRAILER);
        message.put(
                end + Integer.BYTES, key.type().authType().digest(secret(key), message.slice(0, end + Integer.BYTES)));
    }

    /** Says what is wrong with a message. Of one that passes, the packet then shows the routes alone. */
    @Nullable
    RipDrop check(RipInterface link, RipPacket packet, RipNeighbour sender, long nowMillis) {
        List<Key> keys = link.settings.keys();
        if (keys.isEmpty() || !packet.isAuthenticated()) {
            return packet.isAuthenticated() ? RipDrop.AUTHENTICATED : keys.isEmpty() ? null : RipDrop.UNAUTHENTICATED;
        }
        ByteBuffer message = packet.bytes();
        int type = message.getShort(TYPE);
        Key key = KeyChain.forReceiving(
                keys, type == PASSWORD, message.get(KEY_ID) & 0xff, nowMillis - identity.startMillis());
        if (key == null || (type != PASSWORD && type != CRYPTOGRAPHIC)) {
            return RipDrop.UNKNOWN_KEY;
        }
        int end = type == PASSWORD ? message.limit() : message.getShort(DATA) & 0xffff;
        if (!isGenuine(message, key, end)) {
            return RipDrop.WRONG_KEY;
        }
        long sequence = Integer.toUnsignedLong(message.getInt(SEQUENCE));
        if (type == CRYPTOGRAPHIC && !sender.advanceSequence(key.id(), sequence, link.settings, nowMillis)) {
            return RipDrop.REPLAYED;
        }
        packet.stripAuthentication(end);
        return null;
    }

    /** The Auth Data Len field is not read: implementations disagree on it for MD5. */
    private boolean isGenuine(ByteBuffer message, Key key, int end) {
        if (key.type() == Key.Type.PLAIN) {
            return holds(message, DATA, AuthType.padded(secret(key), Key.MAX_SHORT_BYTES));
        }
        int digestAt = end + Integer.BYTES;
        return end >= FIRST_ROUTE
                && end + trailerBytes(key) == message.limit()
                && message.getInt(end) == TRAILER
                && holds(message, digestAt, key.type().authType().digest(secret(key), message.slice(0, digestAt)));
    }

    private static boolean holds(ByteBuffer message, int offset, byte[] expected) {
        byte[] found = new byte[expected.length];
        message.get(offset, found);
        return MessageDigest.isEqual(found, expected);
    }

    private String secret(Key key) {
        return requireNonNull(identity.secrets().get(key.secret()), "the text of a key is missing");
    }
}
