package hoplab.router.bgp;

import hoplab.router.net.AsPath;
import hoplab.router.net.Prefix;
import java.nio.BufferOverflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/** Writes messages (4). Each result is valid until the next call. */
final class MessageWriter {
    /** What an UPDATE has left for attributes and prefixes. */
    static final int UPDATE_ROOM = BgpMessage.MAX_BYTES - BgpMessage.HEADER_BYTES - 4;

    private static final int MAX_SEGMENT = 255;
    private static final int MAX_TWO_BYTES = 0xffff;

    private ByteBuffer out = ByteBuffer.allocate(256);

    static int bytesOf(Prefix prefix) {
        return 1 + (prefix.length() + 7) / 8;
    }

    /** An UPDATE that has too many attributes comes out longer than a message may be. */
    ByteBuffer write(BgpMessage message, boolean fourByteAs) {
        // The buffer starts small, since one process may hold ten thousand routers.
        while (true) {
            try {
                out.clear().putLong(-1).putLong(-1).putChar('\0').put((byte) message.type());
                writeBody(message, fourByteAs);
                return out.putChar(16, (char) out.position()).flip();
            } catch (BufferOverflowException _) {
                out = ByteBuffer.allocate(2 * out.capacity());
            }
        }
    }

    private void writeBody(BgpMessage message, boolean fourByteAs) {
        switch (message) {
            case BgpMessage.Open open -> writeOpen(open);
            case BgpMessage.Update update -> {
                withLength(() -> update.withdrawn().forEach(this::writePrefix));
                withLength(() -> {
                    if (update.attributes() != null) {
                        writeAttributes(update.attributes(), fourByteAs);
                    }
                });
                update.announced().forEach(this::writePrefix);
            }
            case BgpMessage.Notification error -> {
                byte[] data = HexFormat.of().parseHex(error.data());
                out.put((byte) error.code())
                        .put((byte) error.subcode())
                        .put(data, 0, Math.min(data.length, UPDATE_ROOM));
            }
            case BgpMessage.RouteRefresh refresh -> out.putInt(refresh.family());
            case BgpMessage.Keepalive _ -> {}
        }
    }

    private void writeOpen(BgpMessage.Open open) {
        out.put((byte) MessageReader.VERSION);
        writeAs(open.as(), false);
        int start =
                out.putChar((char) open.hold()).putInt(open.routerId().bits()).position();
        out.put((byte) 0).put((byte) MessageReader.CAPABILITIES).put((byte) 0);
        for (int code : open.capabilities()) {
            out.put((byte) code);
            switch (code) {
                case BgpMessage.Open.MULTIPROTOCOL -> out.put((byte) 4).putInt(BgpMessage.IPV4_UNICAST);
                case BgpMessage.Open.FOUR_BYTE_AS -> out.put((byte) 4).putInt((int) open.as());
                case BgpMessage.Open.ROLE -> out.put((byte) 1).put((byte) open.role());
                default -> out.put((byte) 0);
            }
        }
        out.put(start, (byte) (out.position() - start - 1)).put(start + 2, (byte) (out.position() - start - 3));
    }

    private void writeAttributes(PathAttributes route, boolean fourByteAs) {
        header(AttributeType.ORIGIN, 1).put((byte) Arrays.binarySearch(RouteOrigin.values(), route.origin()));
        writePath(AttributeType.AS_PATH, route.asPath(), fourByteAs);
        header(AttributeType.NEXT_HOP, 4).putInt(route.nextHop().bits());
        writeNumber(AttributeType.MULTI_EXIT_DISC, route.med());
        writeNumber(AttributeType.LOCAL_PREF, route.localPreference());
        if (route.atomicAggregate()) {
            header(AttributeType.ATOMIC_AGGREGATE, 0);
        }
        PathAttributes.Aggregator aggregator = route.aggregator();
        if (aggregator != null) {
            writeAggregator(AttributeType.AGGREGATOR, aggregator, fourByteAs);
        }
        if (!route.communities().isEmpty()) {
            header(AttributeType.COMMUNITIES, 4 * route.communities().size());
            route.communities().forEach(out::putInt);
        }
        if (route.originator() != null) {
            header(AttributeType.ORIGINATOR_ID, 4).putInt(route.originator().bits());
        }
        if (!route.clusters().isEmpty()) {
            header(AttributeType.CLUSTER_LIST, 4 * route.clusters().size());
            route.clusters().forEach(id -> out.putInt(id.bits()));
        }
        // RFC 6793 4.2.2.
        if (!fourByteAs && route.asPath().numbers().anyMatch(as -> as > MAX_TWO_BYTES)) {
            writePath(AttributeType.AS4_PATH, route.asPath(), true);
        }
        if (!fourByteAs && aggregator != null && aggregator.as() > MAX_TWO_BYTES) {
            writeAggregator(AttributeType.AS4_AGGREGATOR, aggregator, true);
        }
        writeNumber(AttributeType.ONLY_TO_CUSTOMER, route.onlyToCustomer());
        for (PathAttributes.Unknown unknown : route.unknown()) {
            byte[] value = HexFormat.of().parseHex(unknown.value());
            header(
                            AttributeType.OPTIONAL | AttributeType.TRANSITIVE | AttributeType.PARTIAL,
                            unknown.type(),
                            value.length)
                    .put(value);
        }
    }

    /** 5.1.2: a segment holds at most 255 numbers. */
    private void writePath(AttributeType type, AsPath path, boolean wide) {
        List<AsPath.Segment> segments = path.segments();
        int length = 0;
        for (AsPath.Segment segment : segments) {
            length += 2 * Math.ceilDiv(segment.numbers().size(), MAX_SEGMENT)
                    + (wide ? 4 : 2) * segment.numbers().size();
        }
        header(type, length);
        for (AsPath.Segment segment : segments) {
            for (int at = 0; at < segment.numbers().size(); at++) {
                if (at % MAX_SEGMENT == 0) {
                    out.put((byte) (segment.isSet() ? AttributeType.AS_SET : AttributeType.AS_SEQUENCE))
                            .put((byte) Math.min(MAX_SEGMENT, segment.numbers().size() - at));
                }
                writeAs(segment.numbers().get(at), wide);
            }
        }
    }

    private void writeAggregator(AttributeType type, PathAttributes.Aggregator aggregator, boolean wide) {
        header(type, wide ? 8 : 6);
        writeAs(aggregator.as(), wide);
        out.putInt(aggregator.routerId().bits());
    }

    private void writeNumber(AttributeType type, long number) {
        if (number != PathAttributes.NONE) {
            header(type, 4).putInt((int) number);
        }
    }

    private void writeAs(long as, boolean wide) {
        if (wide) {
            out.putInt((int) as);
        } else {
            out.putChar((char) (as > MAX_TWO_BYTES ? AttributeType.AS_TRANS : as));
        }
    }

    private void writePrefix(Prefix prefix) {
        out.put((byte) prefix.length());
        for (int bit = 0; bit < prefix.length(); bit += 8) {
            out.put((byte) (prefix.network() >>> (24 - bit)));
        }
    }

    private ByteBuffer header(AttributeType type, int length) {
        return header(type.flags, type.code, length);
    }

    private ByteBuffer header(int flags, int code, int length) {
        return length > 0xff
                ? out.put((byte) (flags | AttributeType.WIDE)).put((byte) code).putChar((char) length)
                : out.put((byte) flags).put((byte) code).put((byte) length);
    }

    private void withLength(Runnable content) {
        int start = out.putChar('\0').position();
        content.run();
        out.putChar(start - 2, (char) (out.position() - start));
    }
}
