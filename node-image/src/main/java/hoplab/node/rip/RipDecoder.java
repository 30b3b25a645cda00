package hoplab.node.rip;

import hoplab.node.api.FieldTree;
import hoplab.node.api.PacketDecoder;
import hoplab.router.ProtocolValues;
import hoplab.router.ip.FrameText;
import hoplab.router.net.Ipv4Address;
import hoplab.router.rip.Rip;
import hoplab.router.rip.RipText;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** RIP's messages for people, by RFC 2453 section 4 and RFC 4822 section 2.1. */
public final class RipDecoder implements PacketDecoder {
    private static final int HEADER_BYTES = 4;

    private static final int ENTRY_BYTES = 20;

    private static final short AUTHENTICATION = -1;

    private static final short CRYPTOGRAPHIC = 3;
    private static final List<String> HEADINGS = List.of("Family", "Tag", "Address", "Mask", "Next hop", "Metric");

    @Override
    public @Nullable ByteBuffer messageIn(byte[] frame) {
        return FrameText.udpPayload(frame, Rip.UDP_PORT);
    }

    @Override
    public List<String> lines(ByteBuffer message) {
        return RipText.describe(message);
    }

    @Override
    public FieldTree fields(ByteBuffer message, ProtocolValues router) {
        if (message.limit() < HEADER_BYTES) {
            return new FieldTree("not a RIP message", List.of());
        }
        int command = message.get(0) & 0xff;
        int version = message.get(1) & 0xff;
        String name = command == 1 ? "request" : command == 2 ? "response" : "unknown";
        List<FieldTree.Field> fields = new ArrayList<>(List.of(
                new FieldTree.Field("Command", command + " (" + name + ")"), new FieldTree.Field("Version", version)));
        List<FieldTree.Row> rows = new ArrayList<>();
        for (int at = HEADER_BYTES, end = message.limit(); at + ENTRY_BYTES <= end; at += ENTRY_BYTES) {
            if (message.getShort(at) != AUTHENTICATION) {
                rows.add(row(message, at, router.get(Rip.INFINITY)));
            } else if (at == HEADER_BYTES && message.getShort(at + 2) == CRYPTOGRAPHIC) {
                end = Math.min(end, message.getChar(at + 4));
                fields.add(new FieldTree.Field(
                        "Authentication",
                        "3 (a digest of " + (message.get(at + 7) & 0xff) + " bytes, not shown)",
                        List.of(
                                new FieldTree.Field("Key", message.get(at + 6) & 0xff),
                                new FieldTree.Field("Sequence", Integer.toUnsignedLong(message.getInt(at + 8)))),
                        null));
            } else {
                fields.add(new FieldTree.Field(
                        "Authentication", (int) message.getChar(at + 2) + " (a password, not shown)"));
            }
        }
        fields.add(new FieldTree.Field(
                "Entries", Integer.toString(rows.size()), List.of(), new FieldTree.Table(HEADINGS, rows)));
        boolean wholeTable =
                !rows.isEmpty() && rows.getFirst().cells().getFirst().equals("0");
        return new FieldTree(
                "RIPv" + version + " " + name + ", "
                        + (wholeTable ? "whole table" : rows.size() + (rows.size() == 1 ? " entry" : " entries")),
                fields);
    }

    @Override
    public byte[] withoutSecrets(ByteBuffer payload) {
        byte[] bytes = new byte[payload.limit()];
        payload.get(0, bytes);
        for (int at = HEADER_BYTES; at + 4 <= bytes.length; at += ENTRY_BYTES) {
            boolean opensSignature = at == HEADER_BYTES && payload.getShort(at + 2) == CRYPTOGRAPHIC;
            if (payload.getShort(at) == AUTHENTICATION && !opensSignature) {
                Arrays.fill(
                        bytes,
                        at + 4,
                        at == HEADER_BYTES ? Math.min(at + ENTRY_BYTES, bytes.length) : bytes.length,
                        (byte) 0);
            }
        }
        return bytes;
    }

    private static FieldTree.Row row(ByteBuffer message, int at, int infinity) {
        Ipv4Address address = new Ipv4Address(message.getInt(at + 4));
        long metric = Integer.toUnsignedLong(message.getInt(at + 16));
        return new FieldTree.Row(
                address,
                List.of(
                        Integer.toString(message.getChar(at)),
                        Integer.toString(message.getChar(at + 2)),
                        address.toString(),
                        new Ipv4Address(message.getInt(at + 8)).toString(),
                        new Ipv4Address(message.getInt(at + 12)).toString(),
                        metric + (metric >= infinity ? " ∞" : "")));
    }
}
