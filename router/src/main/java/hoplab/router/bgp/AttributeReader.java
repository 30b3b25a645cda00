package hoplab.router.bgp;

import hoplab.router.net.AsPath;
import hoplab.router.net.Ipv4Address;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the attributes of one UPDATE, with the error handling of RFC 7606. */
final class AttributeReader {
    private static final List<AttributeType> MANDATORY =
            List.of(AttributeType.ORIGIN, AttributeType.AS_PATH, AttributeType.NEXT_HOP);
    private static final RouteOrigin[] ORIGINS = RouteOrigin.values();

    private final boolean fourByteAs;
    private final boolean external;
    private final PathAttributes.Draft route = PathAttributes.OWN.draft();
    private final BitSet seen = new BitSet();
    private @Nullable AsPath widePath;
    private PathAttributes.@Nullable Aggregator wideAggregator;

    AttributeReader(boolean fourByteAs, boolean external) {
        this.fourByteAs = fourByteAs;
        this.external = external;
    }

    /** Says why the routes must count as withdrawn, if so. */
    @Nullable
    String read(ByteBuffer bytes) throws BgpError.Raised {
        while (bytes.hasRemaining()) {
            int start = bytes.position();
            int flags = bytes.get() & 0xff;
            int code = bytes.hasRemaining() ? bytes.get() & 0xff : 0;
            ByteBuffer value = MessageReader.counted(bytes, (flags & AttributeType.WIDE) != 0);
            if (value == null) {
                return "an attribute is longer than the list";
            }
            AttributeType type = AttributeType.of(code);
            // RFC 7606 3 g: of two with one type, the first counts.
            if (seen.get(code) || (type != null && external && type.isInternal())) {
                continue;
            }
            seen.set(code);
            if (type == null && (flags & AttributeType.OPTIONAL) == 0) {
                throw BgpError.UNRECOGNIZED_WELL_KNOWN_ATTRIBUTE.raise(
                        MessageReader.rest(bytes.slice(start, bytes.position() - start)));
            } else if (type == null && (flags & AttributeType.TRANSITIVE) != 0) {
                route.unknown = Stream.concat(
                                route.unknown.stream(),
                                Stream.of(new PathAttributes.Unknown(
                                        code, HexFormat.of().formatHex(MessageReader.rest(value)))))
                        .toList();
            } else if (type != null
                    && !((flags & (AttributeType.OPTIONAL | AttributeType.TRANSITIVE)) == type.flags
                            && take(type, value))
                    && !type.isDispensable()) {
                return type + " is malformed";
            }
        }
        for (AttributeType type : MANDATORY) {
            if (!seen.get(type.code)) {
                return type + " is missing";
            }
        }
        return null;
    }

    /** RFC 6793 4.2.3: the true numbers replace those that an old speaker could not carry. */
    PathAttributes result() {
        boolean aggregatedByOldSpeaker =
                wideAggregator != null && route.aggregator != null && route.aggregator.as() != AttributeType.AS_TRANS;
        if (!fourByteAs && !aggregatedByOldSpeaker) {
            route.aggregator = wideAggregator == null || route.aggregator == null ? route.aggregator : wideAggregator;
            if (widePath != null && widePath.length() <= route.asPath.length()) {
                route.asPath = route.asPath
                        .head(route.asPath.length() - widePath.length())
                        .then(widePath);
            }
        }
        return route.build();
    }

    private boolean take(AttributeType type, ByteBuffer value) {
        int length = value.limit();
        boolean fits = switch (type) {
            case ORIGIN -> length == 1 && (value.get(0) & 0xff) < ORIGINS.length;
            case AS_PATH, AS4_PATH -> true;
            case NEXT_HOP -> length == 4 && Ipv4Address.isUnicast(value.getInt(0));
            case MULTI_EXIT_DISC, LOCAL_PREF, ORIGINATOR_ID, ONLY_TO_CUSTOMER -> length == 4;
            case ATOMIC_AGGREGATE -> length == 0;
            case AGGREGATOR -> length == (fourByteAs ? 8 : 6);
            case AS4_AGGREGATOR -> length == 8;
            case COMMUNITIES, CLUSTER_LIST -> length > 0 && length % 4 == 0;
        };
        if (!fits) {
            return false;
        }
        switch (type) {
            case ORIGIN -> route.origin = ORIGINS[value.get()];
            case AS_PATH -> {
                AsPath path = path(value, fourByteAs);
                if (path == null) {
                    return false;
                }
                route.asPath = path;
            }
            case AS4_PATH -> widePath = path(value, true);
            case NEXT_HOP -> route.nextHop = new Ipv4Address(value.getInt());
            case MULTI_EXIT_DISC -> route.med = number(value, true);
            case LOCAL_PREF -> route.localPreference = number(value, true);
            case ORIGINATOR_ID -> route.originator = new Ipv4Address(value.getInt());
            case ONLY_TO_CUSTOMER -> route.onlyToCustomer = number(value, true);
            case ATOMIC_AGGREGATE -> route.atomicAggregate = true;
            case AGGREGATOR ->
                route.aggregator =
                        new PathAttributes.Aggregator(number(value, fourByteAs), new Ipv4Address(value.getInt()));
            case AS4_AGGREGATOR ->
                wideAggregator = new PathAttributes.Aggregator(number(value, true), new Ipv4Address(value.getInt()));
            case COMMUNITIES -> route.communities = Communities.sorted(words(value));
            case CLUSTER_LIST ->
                route.clusters = words(value).map(Ipv4Address::new).toList();
        }
        return true;
    }

    /** RFC 7606 7.2. AS 0 is malformed too (RFC 7607), and so are a confederation's segments, since we are in none. */
    private static @Nullable AsPath path(ByteBuffer value, boolean wide) {
        AsPath path = AsPath.EMPTY;
        while (value.hasRemaining()) {
            int kind = value.get();
            long[] numbers = new long[value.hasRemaining() ? value.get() & 0xff : 0];
            if ((kind != AttributeType.AS_SET && kind != AttributeType.AS_SEQUENCE)
                    || numbers.length == 0
                    || numbers.length * (wide ? 4 : 2) > value.remaining()) {
                return null;
            }
            for (int at = 0; at < numbers.length; at++) {
                numbers[at] = number(value, wide);
                if (numbers[at] == 0) {
                    return null;
                }
            }
            path = path.then(
                    kind == AttributeType.AS_SET ? AsPath.set(Arrays.stream(numbers)) : AsPath.sequence(numbers));
        }
        return path;
    }

    private static long number(ByteBuffer value, boolean wide) {
        return wide ? Integer.toUnsignedLong(value.getInt()) : value.getChar();
    }

    private static Stream<Integer> words(ByteBuffer value) {
        return IntStream.range(0, value.limit() / 4).mapToObj(at -> value.getInt(4 * at));
    }
}
