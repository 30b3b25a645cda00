package hoplab.router.igmp;

import hoplab.router.ip.IpPacket;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads and writes IGMP messages. */
public final class IgmpCodec {
    private static final int QUERY = 0x11;
    private static final int VERSION_1_REPORT = 0x12;
    private static final int VERSION_2_REPORT = 0x16;
    private static final int LEAVE = 0x17;
    private static final int VERSION_3_REPORT = 0x22;
    private static final int HEADER_BYTES = 8;
    private static final int QUERY_BYTES = 12;
    private static final int SUPPRESS = 8;
    private static final int TENTH_MILLIS = 100;
    private static final List<GroupRecord.Type> TYPES = List.of(GroupRecord.Type.values());

    private IgmpCodec() {}

    public static boolean hasRightChecksum(ByteBuffer message) {
        return IpPacket.checksum(message, message.limit()) == 0;
    }

    /** Null for a message that is malformed or of another type. It does not look at the checksum. */
    public static @Nullable IgmpMessage read(ByteBuffer message) {
        if (message.limit() < HEADER_BYTES) {
            return null;
        }
        ByteBuffer in = message.slice(0, message.limit()).position(HEADER_BYTES);
        try {
            return switch (in.get(0)) {
                case QUERY -> query(in);
                case VERSION_1_REPORT -> new IgmpMessage.OlderReport(1, in.getInt(4));
                case VERSION_2_REPORT -> new IgmpMessage.OlderReport(2, in.getInt(4));
                case LEAVE -> new IgmpMessage.Leave(in.getInt(4));
                case VERSION_3_REPORT -> report(in);
                default -> null;
            };
        } catch (BufferUnderflowException _) {
            return null;
        }
    }

    public static ByteBuffer write(IgmpMessage message) {
        ByteBuffer out = switch (message) {
            case IgmpMessage.Query query -> write(query);
            case IgmpMessage.Report report -> write(report);
            case IgmpMessage.OlderReport report ->
                header(0, report.version() == 1 ? VERSION_1_REPORT : VERSION_2_REPORT, 0, report.group());
            case IgmpMessage.Leave leave -> header(0, LEAVE, 0, leave.group());
        };
        out.flip();
        return out.putShort(2, (short) IpPacket.checksum(out, out.limit()));
    }

    /** 7.1: the length shows the version. */
    private static IgmpMessage.Query query(ByteBuffer in) {
        int code = in.get(1) & 0xff;
        if (!in.hasRemaining()) {
            long responseMillis = code == 0 ? IgmpRouter.RESPONSE_MILLIS : (long) code * TENTH_MILLIS;
            return new IgmpMessage.Query(code == 0 ? 1 : 2, in.getInt(4), responseMillis, false, 0, 0, List.of());
        }
        int flags = in.get();
        int interval = decode(in.get() & 0xff);
        return new IgmpMessage.Query(
                3,
                in.getInt(4),
                (long) decode(code) * TENTH_MILLIS,
                (flags & SUPPRESS) != 0,
                flags & 7,
                interval,
                addresses(in, in.getChar()));
    }

    /** 4.2.12: a record of an unknown type is skipped. */
    private static IgmpMessage.Report report(ByteBuffer in) {
        List<GroupRecord> records = new ArrayList<>();
        for (int left = in.getChar(6); left > 0; left--) {
            int type = in.get() & 0xff;
            int auxiliaryWords = in.get() & 0xff;
            int count = in.getChar();
            int group = in.getInt();
            List<Integer> sources = addresses(in, count);
            in.get(new byte[auxiliaryWords * Integer.BYTES]);
            if (type >= 1 && type <= TYPES.size()) {
                records.add(new GroupRecord(TYPES.get(type - 1), group, sources));
            }
        }
        return new IgmpMessage.Report(records);
    }

    private static List<Integer> addresses(ByteBuffer in, int count) {
        List<Integer> addresses = new ArrayList<>();
        while (addresses.size() < count) {
            addresses.add(in.getInt());
        }
        return addresses;
    }

    private static ByteBuffer write(IgmpMessage.Query query) {
        int tenths = (int) (query.responseMillis() / TENTH_MILLIS);
        if (query.version() < 3) {
            return header(0, QUERY, query.version() == 1 ? 0 : tenths, query.group());
        }
        ByteBuffer out = header(
                        QUERY_BYTES - HEADER_BYTES + query.sources().size() * Integer.BYTES,
                        QUERY,
                        encode(tenths),
                        query.group())
                .put((byte) ((query.suppress() ? SUPPRESS : 0) | query.robustness()))
                .put((byte) encode(query.intervalSeconds()))
                .putShort((short) query.sources().size());
        query.sources().forEach(out::putInt);
        return out;
    }

    private static ByteBuffer write(IgmpMessage.Report report) {
        int words = report.records().stream()
                .mapToInt(each -> 2 + each.sources().size())
                .sum();
        ByteBuffer out = header(
                words * Integer.BYTES, VERSION_3_REPORT, 0, report.records().size());
        for (GroupRecord each : report.records()) {
            out.put((byte) (TYPES.indexOf(each.type()) + 1))
                    .put((byte) 0)
                    .putShort((short) each.sources().size())
                    .putInt(each.group());
            each.sources().forEach(out::putInt);
        }
        return out;
    }

    private static ByteBuffer header(int bodyBytes, int type, int code, int lastWord) {
        return ByteBuffer.allocate(HEADER_BYTES + bodyBytes)
                .put((byte) type)
                .put((byte) code)
                .putShort((short) 0)
                .putInt(lastWord);
    }

    /** 4.1.1: from 128 up, a code has an exponent of three bits and a mantissa of four. */
    private static int decode(int code) {
        return code < 0x80 ? code : ((code & 0xf) | 0x10) << ((code >> 4 & 7) + 3);
    }

    /** Rounds up, so that no router gives a member up too early. */
    private static int encode(int value) {
        int code = Math.min(value, 0x80);
        while (code < 0xff && decode(code) < value) {
            code++;
        }
        return code;
    }
}
