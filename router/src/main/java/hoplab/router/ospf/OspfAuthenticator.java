package hoplab.router.ospf;

import static java.util.Objects.requireNonNull;

import hoplab.router.auth.AuthKey;
import hoplab.router.auth.AuthType;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Signs packets and checks them (appendix D, and RFC 5709).
 *
 * @param secrets the texts of the keys by their numbers
 */
record OspfAuthenticator(Map<Integer, String> secrets) {
    /** How much follows a packet that is sent with these keys. */
    static int trailerBytes(List<AuthKey> keys) {
        return keys.isEmpty() ? 0 : keys.getFirst().type().digestBytes();
    }

    /** The buffer must have room for the digest, which is added after its limit. */
    void sign(PacketView packet, List<AuthKey> keys, int sequence) {
        ByteBuffer bytes = packet.bytes();
        int authType = authType(keys);
        bytes.putChar(PacketView.CHECKSUM_OFFSET + 2, (char) authType);
        if (authType == PacketView.DIGEST_AUTH) {
            AuthKey key = keys.getFirst();
            bytes.putInt(PacketView.AUTH_OFFSET, key.id() << 8 | key.type().digestBytes())
                    .putInt(PacketView.AUTH_OFFSET + 4, sequence);
            bytes.limit(packet.length() + key.type().digestBytes()).put(packet.length(), digest(packet, key));
            return;
        }
        bytes.putChar(PacketView.CHECKSUM_OFFSET, (char) packet.checksum());
        if (authType == PacketView.PASSWORD_AUTH) {
            bytes.put(PacketView.AUTH_OFFSET, password(keys.getFirst()));
        }
    }

    /** D.5. Null for a packet that may be used. */
    @Nullable
    OspfDrop check(PacketView packet, List<AuthKey> keys) {
        if (packet.authType() != PacketView.DIGEST_AUTH && packet.checksum() != 0) {
            return OspfDrop.CHECKSUM;
        }
        if (packet.authType() != authType(keys)) {
            return OspfDrop.AUTH_TYPE;
        }
        if (packet.authType() != PacketView.DIGEST_AUTH) {
            return keys.isEmpty() || holds(packet, PacketView.AUTH_OFFSET, password(keys.getFirst()))
                    ? null
                    : OspfDrop.WRONG_KEY;
        }
        for (AuthKey key : keys) {
            if (key.id() == packet.keyId()) {
                return packet.digestBytes() == key.type().digestBytes()
                                && holds(packet, packet.length(), digest(packet, key))
                        ? null
                        : OspfDrop.WRONG_KEY;
            }
        }
        return OspfDrop.UNKNOWN_KEY;
    }

    private static int authType(List<AuthKey> keys) {
        return keys.isEmpty()
                ? PacketView.NO_AUTH
                : keys.getFirst().type() == AuthType.PLAIN ? PacketView.PASSWORD_AUTH : PacketView.DIGEST_AUTH;
    }

    private static boolean holds(PacketView packet, int at, byte[] wanted) {
        if (at + wanted.length > packet.bytes().limit()) {
            return false;
        }
        byte[] found = new byte[wanted.length];
        packet.bytes().get(at, found);
        return MessageDigest.isEqual(found, wanted);
    }

    private byte[] password(AuthKey key) {
        return AuthType.padded(secret(key), OspfSettings.PASSWORD_BYTES);
    }

    private byte[] digest(PacketView packet, AuthKey key) {
        return key.type().digest(secret(key), packet.bytes().slice(0, packet.length()));
    }

    private String secret(AuthKey key) {
        return requireNonNull(secrets.get(key.secret()), "the text of a key is missing");
    }
}
