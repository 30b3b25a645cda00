package hoplab.cli.capture;

import static java.nio.charset.StandardCharsets.UTF_8;

import hoplab.node.api.CapturedFrame;
import java.nio.ByteBuffer;

/** The blocks of a pcapng file with one Ethernet interface, whose times are microseconds. */
public final class Pcapng {
    private static final int SECTION_HEADER = 0x0a0d0d0a;
    private static final int BYTE_ORDER_MAGIC = 0x1a2b3c4d;
    private static final int INTERFACE_DESCRIPTION = 1;
    private static final int ENHANCED_PACKET = 6;
    private static final short ETHERNET = 1;
    private static final short INTERFACE_NAME = 2;

    private Pcapng() {}

    public static byte[] header(String interfaceName) {
        byte[] name = interfaceName.getBytes(UTF_8);
        byte[] section = block(
                SECTION_HEADER,
                ByteBuffer.allocate(16)
                        .putInt(BYTE_ORDER_MAGIC)
                        .putShort((short) 1)
                        .putShort((short) 0)
                        .putLong(-1));
        ByteBuffer description = ByteBuffer.allocate(16 + padded(name.length))
                .putShort(ETHERNET)
                .putShort((short) 0)
                .putInt(CapturedFrame.MAX_BYTES)
                .putShort(INTERFACE_NAME)
                .putShort((short) name.length)
                .put(name);
        byte[] link = block(INTERFACE_DESCRIPTION, description);
        return ByteBuffer.allocate(section.length + link.length)
                .put(section)
                .put(link)
                .array();
    }

    public static byte[] packet(CapturedFrame frame) {
        byte[] bytes = frame.bytes();
        return block(
                ENHANCED_PACKET,
                ByteBuffer.allocate(20 + padded(bytes.length))
                        .putInt(0)
                        .putLong(frame.atMicros())
                        .putInt(bytes.length)
                        .putInt(frame.length())
                        .put(bytes));
    }

    private static byte[] block(int type, ByteBuffer body) {
        int length = 12 + body.capacity();
        return ByteBuffer.allocate(length)
                .putInt(type)
                .putInt(length)
                .put(body.clear())
                .putInt(length)
                .array();
    }

    private static int padded(int length) {
        return (length + 3) & ~3;
    }
}
