package hoplab.cli.conform;

import hoplab.router.net.Prefix;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Finds the fields that a router has sent in a little-endian machine's own order: wrong as they are, right reversed. */
final class ByteOrderDiagnosis {
    private static final char REVERSED_PORT = Character.reverseBytes((char) RipMessage.PORT);
    private static final char IPV4_ETHER_TYPE = 0x0800;

    private ByteOrderDiagnosis() {}

    static Optional<String> of(FrameRecorder recorder) {
        Set<String> fields = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        recorder.frames.stream().map(frame -> ByteBuffer.wrap(frame.bytes())).forEach(frame -> inFrame(frame, fields));
        for (FrameRecorder.Seen seen : recorder.packets) {
            Packet packet = seen.packet();
            if (!packet.isUdp()) {
                continue;
            }
            boolean reversedPort = packet.fromPort() == REVERSED_PORT || packet.toPort() == REVERSED_PORT;
            note(fields, "UDP port", reversedPort);
            note(
                    fields,
                    "UDP length",
                    isReversed(packet.payload().getChar(4), packet.payload().limit()));
            if ((reversedPort || packet.toPort() == RipMessage.PORT)
                    && packet.data().limit() >= RipMessage.HEADER_BYTES) {
                RipMessage.parse(packet.data()).entries().forEach(entry -> inEntry(entry, fields));
            }
        }
        return Optional.of(String.join(", ", fields))
                .filter(list -> !list.isEmpty())
                .map(list -> "The byte order is wrong: the router sends these fields little-endian: " + list
                        + ". Send them in network byte order (big-endian), as htons and htonl give it.");
    }

    private static void inFrame(ByteBuffer frame, Set<String> fields) {
        if (frame.limit() >= Packet.START + Packet.HEADER_BYTES) {
            note(fields, "Ethernet type", isReversed(frame.getChar(12), IPV4_ETHER_TYPE));
            note(
                    fields,
                    "IP length",
                    frame.getChar(12) == IPV4_ETHER_TYPE
                            && isReversed(frame.getChar(Packet.START + 2), frame.limit() - Packet.START));
        }
    }

    private static void inEntry(Entry entry, Set<String> fields) {
        note(fields, "address family", isReversed((char) entry.family(), Entry.IPV4));
        // Every network of the tests that the router sends unasked starts with 10.
        note(fields, "address", entry.address() >>> 24 == 0 && (entry.address() & 0xff) == 10);
        note(fields, "mask", !isMask(entry.mask()) && isMask(Integer.reverseBytes(entry.mask())));
        int metric = Integer.reverseBytes((int) entry.metric());
        note(fields, "metric", metric >= 1 && metric <= Entry.INFINITY);
    }

    private static boolean isReversed(char found, int right) {
        return found != right && Character.reverseBytes(found) == right;
    }

    private static boolean isMask(int bits) {
        return bits == Prefix.mask(Integer.bitCount(bits));
    }

    private static void note(Set<String> fields, String field, boolean reversed) {
        if (reversed) {
            fields.add(field);
        }
    }
}
