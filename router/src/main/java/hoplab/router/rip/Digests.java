package hoplab.router.rip;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Arrays;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** The authentication data of a message (4.1, RFC 4822 2.4 and 2.5). */
final class Digests {
    private static final int APAD = 0x878fe1f3;

    private Digests() {}

    static byte[] padded(String secret) {
        return Arrays.copyOf(secret.getBytes(UTF_8), Key.MAX_SHORT_BYTES);
    }

    /** {@code signed} is the message up to where its digest begins. */
    static byte[] of(Key.Type type, String secret, ByteBuffer signed) {
        try {
            if (type == Key.Type.MD5) {
                MessageDigest md5 = MessageDigest.getInstance("MD5");
                md5.update(signed);
                return md5.digest(padded(secret));
            }
            String bits = type.name().substring("HMAC_SHA".length());
            byte[] key = secret.getBytes(UTF_8);
            // Plain HMAC hashes only a key that is longer than a block.
            if (key.length > type.digestBytes()) {
                key = MessageDigest.getInstance("SHA-" + bits).digest(key);
            }
            Mac hmac = Mac.getInstance("HmacSHA" + bits);
            hmac.init(new SecretKeySpec(key, hmac.getAlgorithm()));
            hmac.update(signed);
            ByteBuffer filler = ByteBuffer.allocate(type.digestBytes());
            while (filler.hasRemaining()) {
                filler.putInt(APAD);
            }
            return hmac.doFinal(filler.array());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every JDK has " + type, e);
        }
    }
}
