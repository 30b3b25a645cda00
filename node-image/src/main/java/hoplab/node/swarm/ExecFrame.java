package hoplab.node.swarm;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** A message of {@code lab exec} between the gateway and a node: its kind, its length and its bytes. */
final class ExecFrame {
    /** What the bytes are. */
    enum Kind {
        /** A {@link Launch} with only its command and its terminal, as JSON. It comes first. */
        COMMAND,
        /** With no bytes, the end of the input. */
        INPUT,
        /** A struct winsize. */
        WINDOW_SIZE,
        /** With no bytes, it only shows that the node is still there. */
        OUTPUT,
        ERROR_OUTPUT,
        /** One byte. It comes last. */
        EXIT_CODE
    }

    /** Both ends are of one image, so a kind can travel as its place here. */
    private static final List<Kind> KINDS = List.of(Kind.values());

    private static final int CHUNK_BYTES = 16_000;

    final Kind kind;
    final byte[] bytes;

    ExecFrame(Kind kind, byte... bytes) {
        this.kind = kind;
        this.bytes = bytes;
    }

    static ExecFrame read(InputStream stream) throws IOException {
        DataInputStream in = new DataInputStream(stream);
        Kind kind = KINDS.get(in.readUnsignedByte());
        byte[] bytes = new byte[in.readInt()];
        in.readFully(bytes);
        return new ExecFrame(kind, bytes);
    }

    /** Sends all that the source gives. */
    static void copy(InputStream source, Kind kind, OutputStream out) throws IOException {
        byte[] buffer = new byte[CHUNK_BYTES];
        for (int count = source.read(buffer); count > 0; count = source.read(buffer)) {
            new ExecFrame(kind, Arrays.copyOf(buffer, count)).write(out);
        }
    }

    void write(OutputStream out) throws IOException {
        out.write(ByteBuffer.allocate(1 + Integer.BYTES + bytes.length)
                .put((byte) KINDS.indexOf(kind))
                .putInt(bytes.length)
                .put(bytes)
                .array());
    }
}
