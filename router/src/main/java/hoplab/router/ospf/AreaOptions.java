package hoplab.router.ospf;

import hoplab.router.net.Prefix;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * An area's settings in one router (C.2, and RFC 3101 appendix D).
 *
 * @param summaries whether a border router sends a stub area or an NSSA more than the default route
 * @param defaultCost the metric of that default route
 * @param ranges sorted, as {@code externalRanges} are
 * @param externalRanges those that an NSSA's translator sums up type 7 routes into
 */
public record AreaOptions(
        int id,
        Type type,
        boolean summaries,
        int defaultCost,
        List<Range> ranges,
        List<Range> externalRanges,
        Translation translate) {
    /** Only a normal area gets the external routes of other areas. */
    public enum Type {
        NORMAL,
        STUB,
        NSSA
    }

    /** When an NSSA's border router turns type 7 LSAs into type 5. */
    public enum Translation {
        CANDIDATE,
        ALWAYS,
        NEVER
    }

    /** A block of networks that is advertised as one, or hidden. With no cost, it has that of its costliest network. */
    public record Range(
            Prefix prefix, boolean advertise, @Nullable Integer cost) {}

    public AreaOptions {
        ranges = sorted(ranges);
        externalRanges = type == Type.NSSA ? sorted(externalRanges) : List.of();
        summaries = summaries || type == Type.NORMAL;
        defaultCost = type == Type.NORMAL ? 1 : defaultCost;
        translate = type == Type.NSSA ? translate : Translation.CANDIDATE;
    }

    public static AreaOptions normal(int id) {
        return new AreaOptions(id, Type.NORMAL, true, 1, List.of(), List.of(), Translation.CANDIDATE);
    }

    /** The most specific of the ranges that holds the network. */
    public static @Nullable Range rangeOf(List<Range> ranges, Prefix network) {
        for (Range range : ranges.reversed()) {
            if (range.prefix.covers(network)) {
                return range;
            }
        }
        return null;
    }

    public boolean isNormal() {
        return type == Type.NORMAL;
    }

    private static List<Range> sorted(List<Range> ranges) {
        Map<Prefix, Range> byPrefix = new TreeMap<>();
        ranges.forEach(range -> byPrefix.put(range.prefix, range));
        return List.copyOf(byPrefix.values());
    }
}
