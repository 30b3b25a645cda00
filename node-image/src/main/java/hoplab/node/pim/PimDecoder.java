package hoplab.node.pim;

import hoplab.node.api.FieldTree;
import hoplab.node.api.PacketDecoder;
import hoplab.router.ProtocolValues;
import hoplab.router.igmp.IgmpCodec;
import hoplab.router.igmp.IgmpMessage;
import hoplab.router.ip.FrameText;
import hoplab.router.ip.IpPacket;
import hoplab.router.pim.Pim;
import hoplab.router.pim.PimMessage;
import hoplab.router.pim.PimReader;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** PIM's and IGMP's messages for people. */
final class PimDecoder implements PacketDecoder {
    @Override
    public @Nullable ByteBuffer messageIn(byte[] frame) {
        ByteBuffer message = FrameText.ipPayload(frame, Pim.IP_PROTOCOL);
        return message == null ? FrameText.ipPayload(frame, IpPacket.IGMP) : message;
    }

    @Override
    public List<String> lines(ByteBuffer message) {
        FieldTree tree = fields(message, ProtocolValues.NONE);
        return tree.fields().isEmpty()
                ? List.of(tree.summary())
                : List.of(
                        tree.summary(),
                        tree.fields().stream()
                                .map(field -> field.name() + " " + field.value())
                                .collect(Collectors.joining("; ")));
    }

    @Override
    public FieldTree fields(ByteBuffer message, ProtocolValues router) {
        if (isIgmp(message)) {
            IgmpMessage igmp = IgmpCodec.read(message);
            return igmp == null ? unreadable("IGMP", message) : IgmpText.of(igmp);
        }
        PimMessage pim = PimReader.read(message, 0);
        return pim == null ? unreadable("PIM", message) : PimText.of(pim);
    }

    /** Neither protocol has any. */
    @Override
    public byte[] withoutSecrets(ByteBuffer message) {
        byte[] bytes = new byte[message.limit()];
        message.get(0, bytes);
        return bytes;
    }

    /** A version 3 report begins like a Register-Stop, but has 0 where that has its address family. */
    private static boolean isIgmp(ByteBuffer message) {
        return message.limit() > 4 && (message.get(0) >> 4 == 1 || (message.get(0) == 0x22 && message.get(4) == 0));
    }

    private static FieldTree unreadable(String protocol, ByteBuffer message) {
        return new FieldTree(
                "an unknown or malformed " + protocol + " message of " + message.limit() + " bytes", List.of());
    }
}
