package hoplab.router.rip;

import hoplab.router.net.Prefix;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What becomes of one prefix on its way from a neighbour's interface to ours, by the rules that the updates follow.
 *
 * @param held the neighbour's route, which in version 1 may be a subnet that the prefix sums up
 * @param sent the metric in the update
 * @param stored the metric with our cost and offset
 * @param readAs what we make of the entry, where that is not the prefix
 * @param rule the rule of a filter that denies it; null where none matches
 */
@SuppressWarnings("deprecation") // The type of its rule was released.
public record Verdict(
        Kind kind,
        RipState.@Nullable Entry held,
        int sent,
        int stored,
        @Nullable Prefix readAs,
        Policy.@Nullable Rule rule) {
    /** In the order in which they can stop it. */
    public enum Kind {
        NOT_KNOWN,
        DEAD,
        FILTERED_OUT,
        BEYOND_HORIZON,
        /** Version 1 cannot express it on this link. */
        NO_MASK,
        /** Version 1's summary of a network that we are in. */
        DISCONTIGUOUS,
        /** Version 1 turns it into another prefix. */
        RESHAPED,
        FILTERED_IN,
        TOO_FAR,
        OFFERED
    }

    /** It takes for granted that the listener hears the sender. */
    public static Verdict of(RipEndpoint sender, RipEndpoint listener, Prefix prefix) {
        RipState.Entry held = routeFor(sender, listener, prefix);
        int infinity = sender.rip().infinity();
        if (held == null || held.metric() >= infinity) {
            return new Verdict(held == null ? Kind.NOT_KNOWN : Kind.DEAD, held, infinity, infinity, null, null);
        }
        Advertiser advertiser = sender.advertiser();
        int sent = advertiser.metric(held);
        if (sent == Advertiser.FILTERED) {
            Policy.Rule rule = sender.settings()
                    .out()
                    .match(held.prefix().network(), held.prefix().length());
            return new Verdict(Kind.FILTERED_OUT, held, infinity, infinity, null, rule);
        }
        if (advertiser.isBeyondHorizon(held)) {
            return new Verdict(Kind.BEYOND_HORIZON, held, infinity, infinity, null, null);
        }
        Policy in = listener.settings().in();
        int tag = sender.settings().sentVersion() == 1 ? 0 : advertiser.tag(held);
        int mapped = in.mappedMetric(prefix.network(), prefix.length(), sent, tag, infinity);
        int stored = mapped + listener.cost() + in.offset();
        Prefix entry = entryFor(sender, held.prefix());
        Prefix read =
                entry == null ? null : listener.read(entry, sender.settings().sentVersion());
        if (!prefix.equals(read)) {
            Kind kind = entry == null ? Kind.NO_MASK : read == null ? Kind.DISCONTIGUOUS : Kind.RESHAPED;
            return new Verdict(kind, held, sent, stored, read == null ? entry : read, null);
        }
        if (mapped == 0 || !in.permits(prefix.network(), prefix.length())) {
            return new Verdict(Kind.FILTERED_IN, held, sent, stored, null, in.match(prefix.network(), prefix.length()));
        }
        return new Verdict(stored >= infinity ? Kind.TOO_FAR : Kind.OFFERED, held, sent, stored, null, null);
    }

    private static RipState.@Nullable Entry routeFor(RipEndpoint sender, RipEndpoint listener, Prefix prefix) {
        Advertiser advertiser = sender.advertiser();
        Predicate<RipState.Entry> standsBehind = route -> {
            Prefix entry = entryFor(sender, route.prefix());
            return entry != null && advertiser.metric(route) > 0 && prefix.equals(listener.read(entry, 1));
        };
        List<RipState.Entry> routes = sender.rip().routes();
        return routes.stream()
                .filter(route -> sender.settings().sentVersion() == 1 && standsBehind.test(route))
                .min(Comparator.comparingInt(advertiser::metric))
                .or(() -> routes.stream()
                        .filter(route -> route.prefix().equals(prefix))
                        .findFirst())
                .orElse(null);
    }

    private static @Nullable Prefix entryFor(RipEndpoint sender, Prefix prefix) {
        return sender.settings().sentVersion() == 1
                ? Destinations.inVersionOne(prefix, sender.address().subnet())
                : prefix;
    }
}
