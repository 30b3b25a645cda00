package hoplab.router.ospf;

import hoplab.router.net.Ipv4Address;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;

/** One instance of a link state advertisement (A.4), or only its header. It never changes: its age follows from the time. */
public final class Lsa {
    public static final int ROUTER = 1;
    public static final int NETWORK = 2;
    public static final int SUMMARY = 3;
    public static final int ASBR_SUMMARY = 4;
    public static final int EXTERNAL = 5;
    public static final int NSSA = 7;
    public static final int MAX_AGE = 3_600;
    public static final int HEADER_BYTES = 20;

    static final int INITIAL_SEQUENCE = 0x80000001;
    static final int MAX_SEQUENCE = 0x7fffffff;
    static final byte[] NO_BODY = {};
    static final Comparator<Lsa> BY_KEY = (a, b) -> a.type != b.type
            ? a.type - b.type
            : a.id != b.id ? Integer.compareUnsigned(a.id, b.id) : Integer.compareUnsigned(a.router, b.router);

    private static final int MAX_AGE_DIFF = 900;

    /** Where the checksum lies, counted from the first byte after the age. */
    private static final int CHECKSUM_OFFSET = 14;

    final byte[] body;

    /** When it had {@code firstAge}. */
    final long sinceMillis;

    private final byte type;
    private final byte options;
    private final char firstAge;
    private final char checksum;
    private final char length;
    private final int id;
    private final int router;
    private final int sequence;

    private Lsa(
            int age,
            int options,
            int type,
            int id,
            int router,
            int sequence,
            int checksum,
            int length,
            byte[] body,
            long sinceMillis) {
        this.firstAge = (char) Math.min(age, MAX_AGE);
        this.options = (byte) options;
        this.type = (byte) type;
        this.id = id;
        this.router = router;
        this.sequence = sequence;
        this.checksum = (char) checksum;
        this.length = (char) length;
        this.body = body;
        this.sinceMillis = sinceMillis;
    }

    /** The caller has checked that the header, and the body if it is wanted, lie in the buffer. */
    public static Lsa read(ByteBuffer in, int at, boolean withBody, long nowMillis) {
        int length = in.getChar(at + 18);
        byte[] body = withBody ? new byte[length - HEADER_BYTES] : NO_BODY;
        if (withBody) {
            in.get(at + HEADER_BYTES, body);
        }
        return new Lsa(
                in.getChar(at),
                in.get(at + 2),
                in.get(at + 3),
                in.getInt(at + 4),
                in.getInt(at + 8),
                in.getInt(at + 12),
                in.getChar(at + 16),
                length,
                body,
                nowMillis);
    }

    /** Only a header, at the time 0. */
    public static Lsa header(int type, int id, int router, int sequence, int checksum, int age) {
        return new Lsa(age, 0, type, id, router, sequence, checksum, HEADER_BYTES, NO_BODY, 0);
    }

    /** A new one, with its checksum (12.1.7, and RFC 905 annex B). */
    public static Lsa of(int type, int options, int id, int router, int sequence, byte[] body, long nowMillis) {
        int length = HEADER_BYTES + body.length;
        int sums = new Lsa(0, options, type, id, router, sequence, 0, length, body, 0).fletcherSums();
        int first = Math.floorMod((length - 2 - CHECKSUM_OFFSET - 1) * (sums >> 8) - (sums & 0xff) - 1, 255) + 1;
        int second = Math.floorMod(-(sums >> 8) - first - 1, 255) + 1;
        return new Lsa(0, options, type, id, router, sequence, first << 8 | second, length, body, nowMillis);
    }

    /** 13.1: positive if the first instance is the newer, and 0 if they are the same. */
    static int compare(Lsa a, Lsa b, long nowMillis) {
        if (a.sequence != b.sequence) {
            return Integer.compare(a.sequence, b.sequence);
        }
        if (a.checksum != b.checksum) {
            return a.checksum - b.checksum;
        }
        int ageOfA = a.age(nowMillis);
        int ageOfB = b.age(nowMillis);
        if ((ageOfA == MAX_AGE) != (ageOfB == MAX_AGE)) {
            return ageOfA - ageOfB;
        }
        return Math.abs(ageOfA - ageOfB) > MAX_AGE_DIFF ? ageOfB - ageOfA : 0;
    }

    /** As in "router-LSA". */
    public static String typeName(int type) {
        return switch (type) {
            case ROUTER -> "router-LSA";
            case NETWORK -> "network-LSA";
            case SUMMARY -> "summary-LSA";
            case ASBR_SUMMARY -> "ASBR-summary-LSA";
            case EXTERNAL -> "AS-external-LSA";
            case NSSA -> "NSSA-LSA";
            default -> "LSA of type " + type;
        };
    }

    public int type() {
        return type & 0xff;
    }

    public int options() {
        return options & 0xff;
    }

    public int id() {
        return id;
    }

    /** The id of the advertising router. */
    public int router() {
        return router;
    }

    public int sequence() {
        return sequence;
    }

    public int checksum() {
        return checksum;
    }

    /** As its header gives it. */
    public int length() {
        return length;
    }

    public int age(long nowMillis) {
        return (int) Math.min(MAX_AGE, firstAge + (nowMillis - sinceMillis) / 1_000);
    }

    /** Whether it is being flushed. {@link Ageing} replaces one that has grown old by a copy that is. */
    public boolean isMaxAge() {
        return firstAge == MAX_AGE;
    }

    public boolean hasGoodChecksum() {
        return checksum != 0 && fletcherSums() == 0;
    }

    /** Writes it at the buffer's position. */
    public void write(ByteBuffer out, int age, boolean withBody) {
        out.putChar((char) Math.min(age, MAX_AGE))
                .put(options)
                .put(type)
                .putInt(id)
                .putInt(router)
                .putInt(sequence)
                .putChar(checksum)
                .putChar(length);
        if (withBody) {
            out.put(body);
        }
    }

    /** As in "summary-LSA 10.0.1.0 from 2.2.2.2". */
    @Override
    public String toString() {
        return typeName(type()) + " " + new Ipv4Address(id)
                + (type == ROUTER && id == router ? "" : " from " + new Ipv4Address(router));
    }

    long millisAtAge(int age) {
        return sinceMillis + (age - firstAge) * 1_000L;
    }

    Lsa flushed(long nowMillis) {
        return new Lsa(MAX_AGE, options, type, id, router, sequence, checksum, length, body, nowMillis);
    }

    /** 13.2: whether routing sees no difference. */
    boolean hasContentOf(Lsa other) {
        return options == other.options && isMaxAge() == other.isMaxAge() && Arrays.equals(body, other.body);
    }

    /** The two running sums over all but the age, each modulo 255, in one number. */
    private int fletcherSums() {
        long first = 0;
        long second = 0;
        for (int word = 0; word < 5; word++) {
            int bits = switch (word) {
                case 0 -> options() << 8 | type();
                case 1 -> id;
                case 2 -> router;
                case 3 -> sequence;
                default -> checksum << 16 | length;
            };
            for (int shift = 24; shift >= 0; shift -= 8) {
                first += bits >>> shift & 0xff;
                second += first;
            }
        }
        for (byte each : body) {
            first += each & 0xff;
            second += first;
        }
        return (int) (first % 255 << 8 | second % 255);
    }
}
