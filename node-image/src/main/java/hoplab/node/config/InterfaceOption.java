package hoplab.node.config;

import hoplab.node.api.Values;
import hoplab.router.InterfaceConfig;
import hoplab.router.rip.RipSettings;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What {@code get} and {@code set} know of an interface. All but the first two belong to RIP. */
public enum InterfaceOption {
    COST("its network's metric, added to each route learned here"),
    RIP("whether RIP runs here", "on", "off"),
    UPDATE("seconds between periodic updates"),
    TIMEOUT("seconds of silence that end a route"),
    GARBAGE("seconds for which a dead route is announced"),
    HOLD_DOWN("seconds for which worse offers are ignored after a loss"),
    SPLIT_HORIZON("what is said of a route where it was learned", "poisoned-reverse", "simple", "off"),
    TRIGGERED_UPDATES("how soon a change is announced", "immediate", "rfc", "off"),
    PASSIVE("sends to listed neighbours only", "on", "off"),
    VERSION("sets both send and receive", "1", "2"),
    SEND("the version that is sent", "1", "2", "2-broadcast", "none"),
    RECEIVE("the versions that are accepted", "1", "2", "both", "none"),
    AUTH(
            "off, plain KEY, or TYPE ID KEY",
            "off",
            "plain",
            "md5",
            "hmac-sha1",
            "hmac-sha256",
            "hmac-sha384",
            "hmac-sha512"),
    NEIGHBOURS("addresses that get updates by unicast", "none"),
    FILTER_IN("rules such as: deny 10.9.0.0/16, permit any", "none", "permit", "deny"),
    FILTER_OUT("the same, for what is sent", "none", "permit", "deny"),
    OFFSET_IN("added to each metric that arrives"),
    OFFSET_OUT("added to each metric that is sent"),
    TAG("the tag of its own network");

    private final String summary;
    private final String choices;

    InterfaceOption(String summary, String... choices) {
        this.summary = summary;
        this.choices = String.join(" ", choices);
    }

    public String summary() {
        return summary;
    }

    /** The words with which a value may begin. */
    public List<String> choices() {
        return choices.isEmpty() ? List.of() : List.of(choices.split(" ", -1));
    }

    /** Null for RIP's options where RIP is off. */
    public @Nullable String get(InterfaceConfig config) {
        RipSettings rip = config.rip();
        if (rip == null) {
            return this == COST ? Integer.toString(config.cost()) : this == RIP ? "off" : null;
        }
        return switch (this) {
            case COST -> Integer.toString(config.cost());
            case RIP -> "on";
            case UPDATE -> Values.seconds(rip.updateMillis());
            case TIMEOUT -> Values.seconds(rip.timeoutMillis());
            case GARBAGE -> Values.seconds(rip.garbageMillis());
            case HOLD_DOWN -> Values.seconds(rip.holdDownMillis());
            case SPLIT_HORIZON -> Values.word(rip.splitHorizon());
            case TRIGGERED_UPDATES -> Values.word(rip.triggeredUpdates());
            case PASSIVE -> rip.passive() ? "on" : "off";
            case VERSION -> rip.send() == RipSettings.Send.V1 ? "1" : "2";
            case SEND -> Values.word(rip.send());
            case RECEIVE -> Values.word(rip.receive());
            case AUTH -> listed(rip.keys(), "off");
            case NEIGHBOURS -> listed(rip.neighbours(), "none");
            case FILTER_IN -> listed(rip.in().rules(), "none");
            case FILTER_OUT -> listed(rip.out().rules(), "none");
            case OFFSET_IN -> Integer.toString(rip.in().offset());
            case OFFSET_OUT -> Integer.toString(rip.out().offset());
            case TAG -> Integer.toString(rip.tag());
        };
    }

    private static String listed(List<?> items, String none) {
        return items.isEmpty() ? none : items.stream().map(Object::toString).collect(Collectors.joining(", "));
    }
}
