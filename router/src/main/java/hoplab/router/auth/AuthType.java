package hoplab.router.auth;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Arrays;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** The ways to authenticate a message. RFC 4822 2.4 and 2.5, RFC 2328 D.4.3 and RFC 5709 3.3 agree on the digests. */
public enum AuthType {
    PLAIN(0),
    MD5(16),
    HMAC_SHA1(20),
    HMAC_SHA256(32),
    HMAC_SHA384(48),
    HMAC_SHA512(64);

    public static final int MD5_KEY_BYTES = 16;
    private static final int APAD = 0x878fe1f3;

    private final int digestBytes;

    AuthType(int digestBytes) {
        this.digestBytes = digestBytes;
    }

    public static byte[] padded(String secret, int bytes) {
        return Arrays.copyOf(secret.getBytes(UTF_8), bytes);
    }

    public int digestBytes() {
        return digestBytes;
    }

    public boolean isHmac() {
        return this != PLAIN && this != MD5;
    }

    /** {@code signed} is the message up to where its digest begins. */
    public byte[] digest(String secret, ByteBuffer signed) {
        try {
            if (this == MD5) {
                MessageDigest md5 = MessageDigest.getInstance("MD5");
                md5.update(signed);
                return md5.digest(padded(secret, MD5_KEY_BYTES));
            }
            String bits = name().substring("HMAC_SHA".length());
            byte[] key = secret.getBytes(UTF_8);
            // Plain HMAC hashes only a key that is longer than a block.
            if (key.length > digestBytes) {
                key = MessageDigest.getInstance("SHA-" + bits).digest(key);
            }
            Mac hmac = Mac.getInstance("HmacSHA" + bits);
            hmac.init(new SecretKeySpec(key, hmac.getAlgorithm()));
            hmac.update(signed);
            ByteBuffer filler = ByteBuffer.allocate(digestBytes);
            while (filler.hasRemaining()) {
                filler.putInt(APAD);
            }
            return hmac.doFinal(filler.array());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every JDK has " + this, e);
        }
    }
}
