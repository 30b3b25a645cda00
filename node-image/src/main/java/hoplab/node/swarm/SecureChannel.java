package hoplab.node.swarm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * A TCP connection between two holders of a lab's secret. The JDK's TLS takes no shared secret, and certificates would
 * need clocks that agree.
 *
 * <p>Each end sends a random nonce. HMAC-SHA-256 of the secret over both nonces, the direction and the server's name
 * gives a key for each direction. All that follows is in AES-GCM records, numbered from 0. So a record is worthless in
 * another connection, in another order, or at another node.
 */
final class SecureChannel implements Closeable {
    /** The other end has another secret or another name, or a record was changed on its way. */
    static final class NotAuthentic extends IOException {
        NotAuthentic() {
            super("the other end did not prove that it belongs to this lab");
        }
    }

    private static final int NONCE_BYTES = 32;
    private static final int TAG_BYTES = 16;
    private static final int IV_BYTES = 12;
    private static final int MAX_TEXT_BYTES = 16_384;
    private static final int HANDSHAKE_MILLIS = 30_000;
    private static final SecureRandom RANDOM = new SecureRandom();

    private final Socket socket;
    private final DataInputStream wire;
    private final Direction sending;
    private final Direction receiving;
    private final InputStream in = new Decrypting();
    private final OutputStream out = new Encrypting();

    /** Returns once each end has proved itself. The client does so first, so a stranger gets nothing but a nonce. */
    SecureChannel(Socket socket, byte[] secret, String serverName, boolean isClient) throws IOException {
        this.socket = socket;
        socket.setTcpNoDelay(true);
        socket.setKeepAlive(true);
        socket.setSoTimeout(HANDSHAKE_MILLIS);
        wire = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
        byte[] own = new byte[NONCE_BYTES];
        byte[] other = new byte[NONCE_BYTES];
        RANDOM.nextBytes(own);
        socket.getOutputStream().write(own);
        wire.readFully(other);
        String toServer = "to " + serverName;
        String fromServer = "from " + serverName;
        sending = new Direction(secret, own, other, isClient ? toServer : fromServer);
        receiving = new Direction(secret, other, own, isClient ? fromServer : toServer);
        if (isClient) {
            sendRecord(new byte[0], 0, 0);
        }
        try {
            receiveRecord();
        } catch (EOFException _) {
            throw new NotAuthentic();
        }
        if (!isClient) {
            sendRecord(new byte[0], 0, 0);
        }
        socket.setSoTimeout(0);
    }

    InputStream in() {
        return in;
    }

    /** Each write is sent at once, and is never mixed with another thread's. */
    OutputStream out() {
        return out;
    }

    InetAddress peer() {
        return socket.getInetAddress();
    }

    /** How long a read may wait. */
    void setTimeout(int millis) throws IOException {
        socket.setSoTimeout(millis);
    }

    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException _) {
            // Nothing more is expected from it.
        }
    }

    private void sendRecord(byte[] text, int offset, int length) throws IOException {
        byte[] sealed = sending.apply(Cipher.ENCRYPT_MODE, text, offset, length);
        socket.getOutputStream()
                .write(ByteBuffer.allocate(Short.BYTES + sealed.length)
                        .putShort((short) sealed.length)
                        .put(sealed)
                        .array());
    }

    private byte[] receiveRecord() throws IOException {
        int length = wire.readUnsignedShort();
        if (length < TAG_BYTES || length > MAX_TEXT_BYTES + TAG_BYTES) {
            throw new NotAuthentic();
        }
        byte[] sealed = new byte[length];
        wire.readFully(sealed);
        return receiving.apply(Cipher.DECRYPT_MODE, sealed, 0, length);
    }

    /** The key of one direction, and the number of its next record. */
    private static final class Direction {
        private final SecretKeySpec key;
        private final Cipher cipher;
        private long records;

        Direction(byte[] secret, byte[] senderNonce, byte[] receiverNonce, String label) {
            try {
                Mac hmac = Mac.getInstance("HmacSHA256");
                hmac.init(new SecretKeySpec(secret, "HmacSHA256"));
                hmac.update(senderNonce);
                hmac.update(receiverNonce);
                key = new SecretKeySpec(hmac.doFinal(label.getBytes(UTF_8)), "AES");
                cipher = Cipher.getInstance("AES/GCM/NoPadding");
            } catch (GeneralSecurityException e) {
                throw new IllegalStateException("every JDK has HMAC-SHA-256 and AES-GCM", e);
            }
        }

        byte[] apply(int mode, byte[] input, int offset, int length) throws NotAuthentic {
            byte[] iv = ByteBuffer.allocate(IV_BYTES).putLong(records++).array();
            try {
                cipher.init(mode, key, new GCMParameterSpec(TAG_BYTES * Byte.SIZE, iv));
                return cipher.doFinal(input, offset, length);
            } catch (GeneralSecurityException _) {
                throw new NotAuthentic();
            }
        }
    }

    private final class Decrypting extends InputStream {
        private InputStream record = InputStream.nullInputStream();

        @Override
        public int read() throws IOException {
            return next().read();
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            return length == 0 ? 0 : next().read(buffer, offset, length);
        }

        private InputStream next() throws IOException {
            try {
                while (record.available() == 0) {
                    record = new ByteArrayInputStream(receiveRecord());
                }
                return record;
            } catch (EOFException _) {
                return InputStream.nullInputStream();
            }
        }
    }

    private final class Encrypting extends OutputStream {
        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public synchronized void write(byte[] bytes, int offset, int length) throws IOException {
            for (int done = 0; done < length; done += MAX_TEXT_BYTES) {
                sendRecord(bytes, offset + done, Math.min(MAX_TEXT_BYTES, length - done));
            }
        }
    }
}
