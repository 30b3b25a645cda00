package hoplab.router.net;

import hoplab.Internal;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The autonomous systems on a route's way, nearest first. An aggregate may hold a set, as in {@code 65001 {65002,65003}}. */
@Internal
public final class AsPath {
    public static final AsPath EMPTY = new AsPath(new long[0]);
    public static final long MAX_AS = 0xffffffffL;

    /** A sequence, or a set. */
    public record Segment(boolean isSet, List<Long> numbers) {}

    private static final long SET_START = -1;
    private static final long SET_END = -2;

    /** AS numbers, with marks around each set. One array keeps a million routes small. */
    private final long[] items;

    private AsPath(long[] items) {
        this.items = items;
    }

    /** The array must not change afterwards. */
    public static AsPath sequence(long... numbers) {
        return new AsPath(numbers);
    }

    public static AsPath set(LongStream numbers) {
        long[] members = numbers.distinct().sorted().toArray();
        return members.length == 0
                ? EMPTY
                : sequence(SET_START).then(sequence(members)).then(sequence(SET_END));
    }

    /** The exception's message is fit to show to a user, as is that of {@link #number}. */
    public static AsPath parse(String text) {
        if (text.isEmpty()) {
            return EMPTY;
        }
        List<AsPath> parts = new ArrayList<>();
        for (String part : text.split("(?=\\{)|(?<=})", -1)) {
            boolean isSet = part.startsWith("{") && part.endsWith("}");
            LongStream numbers = Stream.of((isSet ? part.substring(1, part.length() - 1) : part).split("[\\s,]+", -1))
                    .filter(word -> !word.isEmpty())
                    .mapToLong(AsPath::number);
            parts.add(isSet ? set(numbers) : sequence(numbers.toArray()));
        }
        return sequence(
                parts.stream().flatMapToLong(part -> Arrays.stream(part.items)).toArray());
    }

    /** Reads an AS number. */
    public static long number(String text) {
        boolean digits =
                !text.isEmpty() && text.length() <= 10 && text.chars().allMatch(each -> each >= '0' && each <= '9');
        long number = digits ? Long.parseLong(text) : 0;
        if (number < 1 || number > MAX_AS) {
            throw new IllegalArgumentException(
                    "'" + text + "' is not an AS number: expected a whole number from 1 to " + MAX_AS);
        }
        return number;
    }

    public AsPath then(AsPath rest) {
        if (items.length == 0) {
            return rest;
        }
        return new AsPath(LongBuffer.allocate(items.length + rest.items.length)
                .put(items)
                .put(rest.items)
                .array());
    }

    /** A set counts as one. */
    public int length() {
        int length = 0;
        boolean inSet = false;
        for (long item : items) {
            length += inSet ? 0 : 1;
            inSet = item == SET_START || (inSet && item != SET_END);
        }
        return length;
    }

    /** Its beginning, of that {@link #length}. */
    public AsPath head(int length) {
        int end = 0;
        for (int taken = 0; taken < length && end < items.length; taken++, end++) {
            boolean isSet = items[end] == SET_START;
            while (isSet && items[end] != SET_END) {
                end++;
            }
        }
        return new AsPath(Arrays.copyOf(items, end));
    }

    /** The neighbouring AS; 0 for a path that is empty or starts with a set. */
    public long first() {
        return items.length == 0 ? 0 : Math.max(0, items[0]);
    }

    public boolean contains(long number) {
        for (long item : items) {
            if (item == number) {
                return true;
            }
        }
        return false;
    }

    public LongStream numbers() {
        return Arrays.stream(items).filter(item -> item > 0);
    }

    public List<Segment> segments() {
        List<Segment> segments = new ArrayList<>(1);
        List<Long> open = null;
        for (long item : items) {
            if (item != SET_END && (item == SET_START || open == null)) {
                open = new ArrayList<>();
                segments.add(new Segment(item == SET_START, open));
            }
            if (item == SET_END) {
                open = null;
            } else if (item != SET_START && open != null) {
                open.add(item);
            }
        }
        return segments;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof AsPath that && Arrays.equals(items, that.items);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(items);
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        boolean inSet = false;
        for (int at = 0; at < items.length; at++) {
            text.append(at == 0 || items[at] == SET_END || items[at - 1] == SET_START ? "" : inSet ? "," : " ");
            text.append(items[at] == SET_START ? "{" : items[at] == SET_END ? "}" : Long.toString(items[at]));
            inSet = items[at] == SET_START || (inSet && items[at] != SET_END);
        }
        return text.toString();
    }
}
