package hoplab.router;

import static java.nio.charset.StandardCharsets.UTF_8;

import hoplab.router.rip.Key;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.stream.Stream;

/** Authenticates messages by the steps of RFC 2453 4.1 and RFC 4822 2, with none of the router's code. */
record Signer(Key.Type type, int id, String secret) {
    byte[] sign(long sequence, byte[] message) {
        return sign(sequence, type.digestBytes(), message);
    }

    byte[] sign(long sequence, int lengthField, byte[] message) {
        int end = message.length + 20;
        byte[] padded = Arrays.copyOf(secret.getBytes(UTF_8), 16);
        ByteBuffer signed = ByteBuffer.allocate(end + (type == Key.Type.PLAIN ? 0 : 4 + type.digestBytes()))
                .put(message, 0, 4);
        if (type == Key.Type.PLAIN) {
            return signed.putInt(0xffff0002)
                    .put(padded)
                    .put(message, 4, message.length - 4)
                    .array();
        }
        signed.putInt(0xffff0003)
                .putShort((short) end)
                .put((byte) id)
                .put((byte) lengthField)
                .putInt((int) sequence)
                .putLong(0);
        signed.put(message, 4, message.length - 4).putInt(0xffff0001).mark();
        if (type == Key.Type.MD5) {
            return signed.put(signed.put(padded).reset().position(), hash(signed.array()))
                    .array();
        }
        while (signed.hasRemaining()) {
            signed.putInt(0x878fe1f3);
        }
        byte[] key = secret.length() > type.digestBytes() ? hash(secret.getBytes(UTF_8)) : secret.getBytes(UTF_8);
        return signed.reset()
                .put(hash(pad(key, 0x5c), hash(pad(key, 0x36), signed.array())))
                .array();
    }

    private byte[] pad(byte[] key, int filler) {
        byte[] block = Arrays.copyOf(key, type.digestBytes() > 32 ? 128 : 64);
        for (int at = 0; at < block.length; at++) {
            block[at] = (byte) (block[at] ^ filler);
        }
        return block;
    }

    private byte[] hash(byte[]... parts) {
        try {
            MessageDigest digest = MessageDigest.getInstance(type.name().replace("HMAC_SHA", "SHA-"));
            Stream.of(parts).forEach(digest::update);
            return digest.digest();
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
