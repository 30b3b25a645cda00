package hoplab.node.ospf;

import hoplab.node.api.FieldTree;
import hoplab.node.api.PacketDecoder;
import hoplab.router.ProtocolValues;
import hoplab.router.ip.FrameText;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.ospf.Lsa;
import hoplab.router.ospf.Ospf;
import hoplab.router.ospf.OspfPacket;
import hoplab.router.ospf.PacketView;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** OSPF's packets for people, by RFC 2328 appendix A. */
final class OspfDecoder implements PacketDecoder {
    static final List<String> PACKET_NAMES = List.of(
            "Hello", "Database Description", "Link State Request", "Link State Update", "Link State Acknowledgment");

    private static final String UNREADABLE = "a malformed OSPF packet";

    @Override
    public @Nullable ByteBuffer messageIn(byte[] frame) {
        return FrameText.ipPayload(frame, Ospf.IP_PROTOCOL);
    }

    @Override
    public List<String> lines(ByteBuffer message) {
        PacketView view = new PacketView(message);
        OspfPacket packet = parse(view);
        if (packet == null) {
            return List.of(UNREADABLE + " of " + message.limit() + " bytes");
        }
        List<String> lines = new ArrayList<>(List.of(summary(packet) + ", router " + LsaText.address(view.routerId())
                + ", area " + Ospf.areaName(view.area())
                + (view.authType() == PacketView.NO_AUTH ? "" : ", " + authentication(view))));
        List<FieldTree.Field> own = ownFields(packet);
        if (!own.isEmpty()) {
            lines.add(own.stream()
                    .map(field -> field.name() + " " + field.value())
                    .collect(Collectors.joining("; ")));
        }
        for (Lsa lsa : lsas(packet)) {
            lines.add(packet instanceof OspfPacket.Request ? lsa.toString() : LsaText.header(lsa));
            LsaText.content(lsa).forEach(line -> lines.add("    " + line));
        }
        return lines;
    }

    @Override
    public FieldTree fields(ByteBuffer message, ProtocolValues router) {
        PacketView view = new PacketView(message);
        OspfPacket packet = parse(view);
        if (packet == null) {
            return new FieldTree(UNREADABLE, List.of());
        }
        List<FieldTree.Field> fields = new ArrayList<>(List.of(
                new FieldTree.Field("Version", view.version()),
                new FieldTree.Field("Type", view.type() + " (" + PACKET_NAMES.get(view.type() - 1) + ")"),
                new FieldTree.Field("Length", view.length()),
                new FieldTree.Field("Router id", LsaText.address(view.routerId())),
                new FieldTree.Field("Area", Ospf.areaName(view.area())),
                new FieldTree.Field(
                        "Checksum", "0x%04x".formatted((int) view.bytes().getChar(PacketView.CHECKSUM_OFFSET))),
                new FieldTree.Field("Authentication", view.authType() + " (" + authentication(view) + ")")));
        fields.addAll(ownFields(packet));
        if (!(packet instanceof OspfPacket.Hello)) {
            int columns = packet instanceof OspfPacket.Request ? 3 : packet instanceof OspfPacket.Update ? 6 : 5;
            List<FieldTree.Row> rows = lsas(packet).stream()
                    .map(lsa -> new FieldTree.Row(
                            new Ipv4Address(Optional.ofNullable(LsaText.prefix(lsa))
                                    .map(Prefix::network)
                                    .orElse(lsa.id())),
                            List.of(
                                            Lsa.typeName(lsa.type()),
                                            LsaText.address(lsa.id()),
                                            LsaText.address(lsa.router()),
                                            LsaText.sequence(lsa),
                                            Integer.toString(lsa.age(0)),
                                            String.join("; ", LsaText.content(lsa)))
                                    .subList(0, columns),
                            packet instanceof OspfPacket.Update
                                    ? new FieldTree.Instance(
                                            LsaText.topic(lsa, view.area()),
                                            "sequence " + LsaText.sequence(lsa) + (lsa.isMaxAge() ? ", flushed" : ""))
                                    : null))
                    .toList();
            fields.add(new FieldTree.Field(
                    "LSAs",
                    Integer.toString(rows.size()),
                    List.of(),
                    new FieldTree.Table(
                            List.of("Type", "Id", "Router", "Sequence", "Age", "Content")
                                    .subList(0, columns),
                            rows)));
        }
        return new FieldTree(summary(packet), fields);
    }

    /** What follows the packet is a digest, or other data that may hold one. */
    @Override
    public byte[] withoutSecrets(ByteBuffer message) {
        byte[] bytes = new byte[message.limit()];
        message.get(0, bytes);
        PacketView view = new PacketView(message);
        if (!view.hasHeader()) {
            Arrays.fill(bytes, Math.min(PacketView.AUTH_OFFSET, bytes.length), bytes.length, (byte) 0);
        } else if (view.authType() == PacketView.DIGEST_AUTH) {
            Arrays.fill(bytes, view.length(), bytes.length, (byte) 0);
        } else {
            Arrays.fill(bytes, PacketView.AUTH_OFFSET, PacketView.HEADER_BYTES, (byte) 0);
        }
        return bytes;
    }

    private static @Nullable OspfPacket parse(PacketView view) {
        return view.hasHeader() && view.version() == PacketView.VERSION ? view.parse(0) : null;
    }

    private static String summary(OspfPacket packet) {
        int count = lsas(packet).size();
        return "OSPF " + PACKET_NAMES.get(packet.type() - 1)
                + (packet instanceof OspfPacket.Hello ? "" : ", " + count + (count == 1 ? " LSA" : " LSAs"));
    }

    private static String authentication(PacketView view) {
        return switch (view.authType()) {
            case PacketView.NO_AUTH -> "none";
            case PacketView.PASSWORD_AUTH -> "with a password";
            case PacketView.DIGEST_AUTH ->
                "signed with key " + view.keyId() + ", number " + Integer.toUnsignedString(view.cryptoSequence());
            default -> "authentication of an unknown type";
        };
    }

    private static List<FieldTree.Field> ownFields(OspfPacket packet) {
        return switch (packet) {
            case OspfPacket.Hello hello ->
                List.of(
                        new FieldTree.Field("Mask", LsaText.address(hello.mask())),
                        new FieldTree.Field("Hello", hello.interval() + " s"),
                        new FieldTree.Field("Dead", Integer.toUnsignedString(hello.dead()) + " s"),
                        options(hello.options()),
                        new FieldTree.Field("Priority", hello.priority()),
                        new FieldTree.Field("DR", LsaText.address(hello.dr())),
                        new FieldTree.Field("BDR", LsaText.address(hello.bdr())),
                        new FieldTree.Field(
                                "Neighbours",
                                hello.neighbours().isEmpty()
                                        ? "none"
                                        : hello.neighbours().stream()
                                                .map(LsaText::address)
                                                .collect(Collectors.joining(", "))));
            case OspfPacket.Description description ->
                List.of(
                        new FieldTree.Field("MTU", description.mtu()),
                        options(description.options()),
                        new FieldTree.Field(
                                "Flags",
                                (description.has(OspfPacket.Description.INIT) ? "init, " : "")
                                        + (description.has(OspfPacket.Description.MORE) ? "more, " : "")
                                        + (description.has(OspfPacket.Description.MASTER) ? "master" : "slave")),
                        new FieldTree.Field("Sequence", Integer.toUnsignedString(description.sequence())));
            default -> List.of();
        };
    }

    private static FieldTree.Field options(int bits) {
        return new FieldTree.Field(
                "Options",
                "0x%02x".formatted(bits)
                        + ((bits & OspfPacket.EXTERNAL_OPTION) != 0
                                ? " (E)"
                                : (bits & OspfPacket.NSSA_OPTION) != 0 ? " (N)" : ""));
    }

    private static List<Lsa> lsas(OspfPacket packet) {
        return switch (packet) {
            case OspfPacket.Hello _ -> List.of();
            case OspfPacket.Description description -> description.headers();
            case OspfPacket.Request request -> request.wanted();
            case OspfPacket.Update update -> update.lsas();
            case OspfPacket.Acknowledgment acknowledgment -> acknowledgment.headers();
        };
    }
}
