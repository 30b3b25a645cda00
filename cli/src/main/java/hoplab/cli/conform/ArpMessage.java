package hoplab.cli.conform;

import java.nio.ByteBuffer;
import java.util.Optional;

/** RFC 826, for IPv4 on Ethernet. */
record ArpMessage(boolean request, long senderMac, int sender, int target) {
    private static final short ETHER_TYPE = 0x0806;
    private static final int FRAME_BYTES = 42;

    static Optional<ArpMessage> parse(byte[] frame) {
        ByteBuffer bytes = ByteBuffer.wrap(frame);
        return frame.length < FRAME_BYTES || bytes.getShort(12) != ETHER_TYPE
                ? Optional.empty()
                : Optional.of(new ArpMessage(
                        bytes.getShort(20) == 1, bytes.getLong(22) >>> 16, bytes.getInt(28), bytes.getInt(38)));
    }

    /** The frame that answers this request. */
    byte[] reply(long mac) {
        ByteBuffer bytes = Packet.putMac(Packet.putMac(ByteBuffer.allocate(FRAME_BYTES), senderMac), mac)
                .putShort(ETHER_TYPE)
                .putLong(0x0001_0800_0604_0002L);
        return Packet.putMac(Packet.putMac(bytes, mac).putInt(target), senderMac)
                .putInt(sender)
                .array();
    }
}
