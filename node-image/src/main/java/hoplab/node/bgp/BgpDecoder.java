package hoplab.node.bgp;

import hoplab.node.api.FieldTree;
import hoplab.node.api.PacketDecoder;
import hoplab.router.ProtocolValues;
import hoplab.router.bgp.Bgp;
import hoplab.router.bgp.BgpError;
import hoplab.router.bgp.BgpMessage;
import hoplab.router.bgp.MessageReader;
import hoplab.router.ip.FrameText;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.protocol.ControlTraffic;
import hoplab.router.tcp.TcpSegment;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** BGP's messages for people. A segment may hold several, and a message that is cut in two is only counted. */
public final class BgpDecoder implements PacketDecoder {
    private record Decoded(String name, Map<String, String> fields, List<Prefix> withdrawn, List<Prefix> announced) {}

    private static final Map<Integer, String> CAPABILITIES = Map.of(
            BgpMessage.Open.MULTIPROTOCOL,
            "multiprotocol",
            BgpMessage.Open.REFRESH,
            "route-refresh",
            BgpMessage.Open.ROLE,
            "role",
            BgpMessage.Open.FOUR_BYTE_AS,
            "four-byte-as");
    private static final String PART = "part of a message";

    @Override
    public @Nullable ByteBuffer messageIn(byte[] frame) {
        ByteBuffer bytes =
                FrameText.ipPayload(frame, ControlTraffic.tcp(Bgp.PORT).ipProtocol());
        TcpSegment segment = bytes == null ? null : TcpSegment.parse(bytes);
        return segment != null
                        && segment.data().limit() > 0
                        && (segment.sourcePort() == Bgp.PORT || segment.destinationPort() == Bgp.PORT)
                ? segment.data()
                : null;
    }

    @Override
    public List<String> lines(ByteBuffer stream) {
        List<Decoded> messages = decode(stream);
        List<String> lines = new ArrayList<>(List.of(summary(messages)));
        for (Decoded message : messages) {
            if (!message.fields.isEmpty()) {
                lines.add(message.name + ": " + BgpText.line(message.fields));
            }
            message.withdrawn.forEach(prefix -> lines.add("withdraws " + prefix));
            message.announced.forEach(prefix -> lines.add("    announces " + prefix));
        }
        return lines;
    }

    @Override
    public FieldTree fields(ByteBuffer stream, ProtocolValues router) {
        List<Decoded> messages = decode(stream);
        return new FieldTree(
                summary(messages),
                messages.stream()
                        .map(message -> {
                            List<FieldTree.Row> rows = Stream.concat(
                                            rows(message.withdrawn, "withdrawn"), rows(message.announced, "announced"))
                                    .toList();
                            return new FieldTree.Field(
                                    "Message",
                                    message.name,
                                    message.fields.entrySet().stream()
                                            .map(field -> new FieldTree.Field(field.getKey(), field.getValue()))
                                            .toList(),
                                    rows.isEmpty() ? null : new FieldTree.Table(List.of("Prefix", "Change"), rows));
                        })
                        .toList());
    }

    /** BGP's messages hold no secret. */
    @Override
    public byte[] withoutSecrets(ByteBuffer message) {
        byte[] bytes = new byte[message.limit()];
        message.get(0, bytes);
        return bytes;
    }

    private static Stream<FieldTree.Row> rows(List<Prefix> prefixes, String change) {
        return prefixes.stream()
                .map(prefix ->
                        new FieldTree.Row(new Ipv4Address(prefix.network()), List.of(prefix.toString(), change)));
    }

    private static String summary(List<Decoded> messages) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        messages.forEach(message -> counts.merge(message.name, 1, Integer::sum));
        return counts.entrySet().stream()
                .map(each -> each.getKey() + (each.getValue() == 1 ? "" : " x" + each.getValue()))
                .collect(Collectors.joining(", ", "BGP ", ""));
    }

    private static List<Decoded> decode(ByteBuffer stream) {
        List<Decoded> messages = new ArrayList<>();
        boolean inPart = false;
        for (int at = 0; at < stream.limit(); ) {
            int length = wholeLength(stream, at);
            if (length > 0) {
                messages.add(decodeOne(stream.slice(at, length)));
            } else if (!inPart) {
                messages.add(plain(PART, Map.of()));
            }
            inPart = length == 0;
            at += Math.max(1, length);
        }
        return messages;
    }

    private static int wholeLength(ByteBuffer stream, int at) {
        try {
            return stream.get(at) == -1 ? MessageReader.length(stream, at) : 0;
        } catch (BgpError.Raised _) {
            return 0;
        }
    }

    /** Only the OPENs say how wide AS numbers are, so the width that fits is taken. */
    private static Decoded decodeOne(ByteBuffer bytes) {
        try {
            BgpMessage message = new MessageReader(true, false).read(bytes);
            return switch (message instanceof BgpMessage.Update wide && wide.fault() != null
                    ? new MessageReader(false, false).read(bytes)
                    : message) {
                case BgpMessage.Open open -> {
                    Map<String, String> fields = new LinkedHashMap<>();
                    fields.put("AS", Long.toString(open.as()));
                    fields.put("router id", open.routerId().toString());
                    fields.put("hold time", open.hold() + " s");
                    fields.put(
                            "capabilities",
                            open.capabilities().isEmpty()
                                    ? "none"
                                    : open.capabilities().stream()
                                            .distinct()
                                            .map(code -> CAPABILITIES.getOrDefault(code, code.toString()))
                                            .collect(Collectors.joining(" ")));
                    yield plain("OPEN", fields);
                }
                case BgpMessage.Update update ->
                    new Decoded(
                            "UPDATE",
                            update.attributes() != null
                                    ? BgpText.attributes(update.attributes())
                                    : update.fault() == null ? Map.of() : Map.of("fault", update.fault()),
                            update.withdrawn(),
                            update.announced());
                case BgpMessage.Notification error -> plain("NOTIFICATION", Map.of("error", BgpError.describe(error)));
                case BgpMessage.Keepalive _ -> plain("KEEPALIVE", Map.of());
                case BgpMessage.RouteRefresh _ -> plain("ROUTE-REFRESH", Map.of());
            };
        } catch (BgpError.Raised e) {
            return plain("malformed message", Map.of("error", String.valueOf(e.getMessage())));
        }
    }

    private static Decoded plain(String name, Map<String, String> fields) {
        return new Decoded(name, fields, List.of(), List.of());
    }
}
