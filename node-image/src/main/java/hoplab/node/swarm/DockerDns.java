package hoplab.node.swarm;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Asks Docker's DNS server where a service runs now (RFC 1035). The C library would ask only if the image's
 * nsswitch.conf said so, and would wait for seconds on a name that is not there yet.
 */
final class DockerDns {
    private static final byte[] SERVER = {127, 0, 0, 11};
    private static final int PORT = 53;
    private static final int MAX_MESSAGE_BYTES = 512;
    private static final int HEADER_BYTES = 12;
    private static final short RECURSION_DESIRED = 0x100;
    private static final short TYPE_A = 1;
    private static final short CLASS_IN = 1;
    private static final int POINTER = 0xc0;

    /** Docker sends no reply for an unknown name. */
    private static final int WAIT_MILLIS = 150;

    private DockerDns() {}

    /** In ascending order. None if the name is not known yet. */
    static List<InetAddress> lookUp(String label) {
        try (DatagramSocket socket = new DatagramSocket()) {
            socket.connect(InetAddress.getByAddress(SERVER), PORT);
            socket.setSoTimeout(WAIT_MILLIS);
            byte[] query = query(label);
            socket.send(new DatagramPacket(query, query.length));
            DatagramPacket reply = new DatagramPacket(new byte[MAX_MESSAGE_BYTES], MAX_MESSAGE_BYTES);
            socket.receive(reply);
            return addresses(ByteBuffer.wrap(reply.getData(), 0, reply.getLength()));
        } catch (IOException | BufferUnderflowException _) {
            return List.of();
        }
    }

    /** Each query has a socket of its own, so its id can be 0. */
    private static byte[] query(String label) {
        ByteBuffer query = ByteBuffer.allocate(HEADER_BYTES + label.length() + 6);
        query.putShort(2, RECURSION_DESIRED).putShort(4, (short) 1).position(HEADER_BYTES);
        query.put((byte) label.length()).put(label.getBytes(US_ASCII)).put((byte) 0);
        return query.putShort(TYPE_A).putShort(CLASS_IN).array();
    }

    private static List<InetAddress> addresses(ByteBuffer reply) throws IOException {
        int answers = ByteBuffer.wrap(take(reply, HEADER_BYTES)).getShort(6);
        skipName(reply);
        take(reply, 4);
        List<InetAddress> found = new ArrayList<>();
        for (int answer = 0; answer < answers; answer++) {
            skipName(reply);
            short type = reply.getShort();
            take(reply, 6);
            byte[] data = take(reply, reply.getChar());
            if (type == TYPE_A) {
                found.add(InetAddress.getByAddress(data));
            }
        }
        found.sort(Comparator.comparing(InetAddress::getAddress, Arrays::compareUnsigned));
        return found;
    }

    private static void skipName(ByteBuffer reply) {
        int length = reply.get() & 0xff;
        while (length != 0 && length < POINTER) {
            take(reply, length);
            length = reply.get() & 0xff;
        }
        take(reply, length == 0 ? 0 : 1);
    }

    private static byte[] take(ByteBuffer reply, int count) {
        byte[] bytes = new byte[count];
        reply.get(bytes);
        return bytes;
    }
}
