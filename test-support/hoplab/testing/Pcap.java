package hoplab.testing;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Classic pcap files of Ethernet frames. */
public final class Pcap {
    private static final int MAGIC = 0xa1b2c3d4;
    private static final int FILE_HEADER_BYTES = 24;

    private Pcap() {}

    public static List<byte[]> read(Path file) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
        bytes.order(bytes.getInt(0) == MAGIC ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                .position(FILE_HEADER_BYTES);
        List<byte[]> frames = new ArrayList<>();
        while (bytes.hasRemaining()) {
            byte[] frame = new byte[bytes.getInt(bytes.position() + 8)];
            bytes.position(bytes.position() + 16).get(frame);
            frames.add(frame);
        }
        return frames;
    }

    public static void write(Path file, List<byte[]> frames) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(FILE_HEADER_BYTES
                + frames.stream().mapToInt(frame -> 16 + frame.length).sum());
        bytes.putInt(MAGIC)
                .putShort((short) 2)
                .putShort((short) 4)
                .putLong(0)
                .putInt(65_535)
                .putInt(1);
        int second = 0;
        for (byte[] frame : frames) {
            bytes.putInt(second++)
                    .putInt(0)
                    .putInt(frame.length)
                    .putInt(frame.length)
                    .put(frame);
        }
        Files.write(file, bytes.array());
    }
}
