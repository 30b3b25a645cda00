package hoplab.cli.conform;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Optional;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** The kinds of authentication that are checked, with the one key that every test lab uses. */
public enum Signature {
    NONE(0),
    PLAIN(0),
    MD5(16),
    HMAC_SHA1(20),
    HMAC_SHA256(32);

    static final int FAMILY = 0xffff;
    static final String KEY = "hoplab-conform";
    static final int KEY_ID = 1;
    private static final int PASSWORD = 2;
    private static final int CRYPTOGRAPHIC = 3;
    private static final int PADDED_KEY_BYTES = 16;
    private static final int TRAILER = 0xffff_0001;
    private static final int APAD = 0x878f_e1f3;
    private static final int ROUTES_AT = RipMessage.HEADER_BYTES + Entry.BYTES;

    private final int digestBytes;

    Signature(int digestBytes) {
        this.digestBytes = digestBytes;
    }

    /** RFC 2453 4.1, and RFC 4822 2.1. */
    byte[] sign(byte[] message, String key, int sequence) {
        if (this == NONE) {
            return message;
        }
        int end = message.length + Entry.BYTES;
        ByteBuffer bytes = ByteBuffer.allocate(end + (this == PLAIN ? 0 : Integer.BYTES + digestBytes))
                .put(message, 0, RipMessage.HEADER_BYTES)
                .putChar((char) FAMILY);
        if (this == PLAIN) {
            bytes.putChar((char) PASSWORD).put(padded(key));
        } else {
            bytes.putChar((char) CRYPTOGRAPHIC)
                    .putChar((char) end)
                    .put((byte) KEY_ID)
                    .put((byte) digestBytes)
                    .putInt(sequence)
                    .putLong(0);
        }
        bytes.put(message, RipMessage.HEADER_BYTES, message.length - RipMessage.HEADER_BYTES);
        return this == PLAIN
                ? bytes.array()
                : bytes.putInt(TRAILER).put(digest(bytes.array(), end, key)).array();
    }

    /** What is wrong with a message's authentication, if anything. The MD5 length field is not read: most routers send 20. */
    Optional<String> flaw(ByteBuffer message) {
        byte[] bytes = new byte[message.limit()];
        message.get(0, bytes);
        if (bytes.length < ROUTES_AT || message.getChar(4) != FAMILY) {
            return Optional.of("its first entry is not of family 0xFFFF");
        }
        if (message.getChar(6) != (this == PLAIN ? PASSWORD : CRYPTOGRAPHIC)) {
            return Optional.of("its authentication type is " + (int) message.getChar(6));
        }
        if (this == PLAIN) {
            return Arrays.equals(Arrays.copyOfRange(bytes, 8, ROUTES_AT), padded(KEY))
                    ? Optional.empty()
                    : Optional.of("its password is not the key, padded with zeros");
        }
        int end = message.getChar(8);
        if (end + Integer.BYTES + digestBytes != bytes.length || message.getInt(end) != TRAILER) {
            return Optional.of(
                    "its length field, " + end + ", does not point to a trailer of " + digestBytes + " bytes");
        }
        if (bytes[10] != KEY_ID) {
            return Optional.of("its key id is " + (bytes[10] & 0xff));
        }
        return Arrays.equals(Arrays.copyOfRange(bytes, end + Integer.BYTES, bytes.length), digest(bytes, end, KEY))
                ? Optional.empty()
                : Optional.of("its digest is wrong");
    }

    /** RFC 4822 2.4 and 2.5, for a key no longer than the digest. */
    private byte[] digest(byte[] message, int end, String key) {
        ByteBuffer input = ByteBuffer.wrap(message.clone()).position(end + Integer.BYTES);
        try {
            if (this == MD5) {
                return MessageDigest.getInstance("MD5")
                        .digest(input.put(padded(key)).array());
            }
            while (input.hasRemaining()) {
                input.putInt(APAD);
            }
            Mac mac = Mac.getInstance(this == HMAC_SHA1 ? "HmacSHA1" : "HmacSHA256");
            mac.init(new SecretKeySpec(key.getBytes(UTF_8), mac.getAlgorithm()));
            return mac.doFinal(input.array());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every JDK has these digests", e);
        }
    }

    private static byte[] padded(String key) {
        return Arrays.copyOf(key.getBytes(UTF_8), PADDED_KEY_BYTES);
    }
}
