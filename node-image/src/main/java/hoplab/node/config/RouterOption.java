package hoplab.node.config;

import hoplab.node.api.Values;
import hoplab.router.RouterOptions;
import java.util.List;

/** What {@code get} and {@code set} know of the whole router. */
public enum RouterOption {
    ECMP("shares traffic over equal paths", "on off"),
    REDISTRIBUTE("other routes that RIP advertises", "none connected static"),
    DEFAULT_ORIGINATE("advertises a default route: on, off or its metric", "on off");

    private final String summary;
    private final String choices;

    RouterOption(String summary, String choices) {
        this.summary = summary;
        this.choices = choices;
    }

    public String summary() {
        return summary;
    }

    public List<String> choices() {
        return List.of(choices.split(" ", -1));
    }

    public String get(RouterOptions options) {
        String sources =
                (options.redistributeConnected() ? "connected " : "") + (options.redistributeStatic() ? "static" : "");
        return switch (this) {
            case ECMP -> options.ecmp() ? "on" : "off";
            case REDISTRIBUTE -> sources.isEmpty() ? "none" : sources.strip();
            case DEFAULT_ORIGINATE -> options.defaultMetric() == 0 ? "off" : Integer.toString(options.defaultMetric());
        };
    }

    /** Throws {@link IllegalArgumentException} with a message for the user. */
    public RouterOptions set(RouterOptions old, String value, int infinity) {
        List<String> sources = this == REDISTRIBUTE ? List.of(value.split("[ ,]+", -1)) : List.of();
        if (!choices().containsAll(sources)) {
            throw new IllegalArgumentException("expected connected, static or none, but found '" + value + "'");
        }
        return new RouterOptions(
                this == ECMP ? Values.onOrOff(value) : old.ecmp(),
                this == REDISTRIBUTE ? sources.contains("connected") : old.redistributeConnected(),
                this == REDISTRIBUTE ? sources.contains("static") : old.redistributeStatic(),
                this == DEFAULT_ORIGINATE ? Values.defaultMetric(value, infinity) : old.defaultMetric());
    }
}
