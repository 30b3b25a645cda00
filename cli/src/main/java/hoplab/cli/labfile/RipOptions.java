package hoplab.cli.labfile;

import hoplab.node.api.Values;
import hoplab.node.config.RouterOption;
import hoplab.router.RouterOptions;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.rip.RipSettings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The {@code rip:} settings in force at one level: the lab, a router or an interface.
 */
record RipOptions(boolean enabled, RipSettings settings, int infinity, RouterOptions ofRouter, AuthReader auth) {
    /** Where a {@code rip:} stands. */
    enum Level {
        LAB,
        ROUTER,
        INTERFACE
    }

    private static final int MAX_INFINITY = 255;
    private static final List<String> KEYS = List.of(
            "version",
            "send",
            "receive",
            "timers",
            "split-horizon",
            "triggered-updates",
            "passive",
            "neighbours",
            "auth",
            "filter",
            "offset",
            "tag",
            "infinity",
            "ecmp",
            "redistribute",
            "default-originate");

    static RipOptions defaults(AuthReader auth) {
        return new RipOptions(true, RipSettings.DEFAULTS, RipSettings.STANDARD_INFINITY, RouterOptions.DEFAULTS, auth);
    }

    /** These options under a {@code rip:} value, if there is one. A map of settings also turns RIP on. */
    RipOptions overriddenBy(@Nullable Value value, Level level) {
        if (value == null || value.isBlank()) {
            return this;
        }
        if (!value.isMap()) {
            Boolean on = value.parse("on, off or a map of RIP settings", Values::onOrOff);
            return new RipOptions(on == null ? enabled : on, settings, infinity, ofRouter, auth);
        }
        Fields fields = new Fields(value, "rip", KEYS);
        int chosenInfinity = readInfinity(fields.get("infinity"), level);
        RipSettings chosen = settings.with(draft -> new RipSettingsReader(draft, chosenInfinity, auth).read(fields));
        try {
            Values.consistent(chosen);
        } catch (IllegalArgumentException e) {
            value.error(String.valueOf(e.getMessage()));
            chosen = settings;
        }
        RouterOptions options = readRouterOptions(fields, chosenInfinity);
        if (level == Level.INTERFACE && !options.equals(ofRouter)) {
            value.error("ecmp, redistribute and default-originate hold for a whole router: set them under its `rip:`");
        }
        return new RipOptions(true, chosen, chosenInfinity, options, auth);
    }

    /** Null where RIP is off. Of the listed neighbours, an interface takes those on its own subnet. */
    @Nullable
    RipSettings settingsFor(InterfaceAddress address) {
        if (!enabled || settings.neighbours().isEmpty()) {
            return enabled ? settings : null;
        }
        return settings.with(draft -> draft.neighbours = draft.neighbours.stream()
                .filter(each -> address.isNeighbour(each.bits()))
                .toList());
    }

    /** The {@code cost} among the fields, or 1. */
    int cost(Fields fields) {
        return fields.parse("cost", "a number", text -> Values.number(text, 1, infinity - 1), 1);
    }

    private RouterOptions readRouterOptions(Fields fields, int limit) {
        RouterOptions options = new RouterOptions(
                fields.parse("ecmp", "true or false", Values::onOrOff, ofRouter.ecmp()),
                ofRouter.redistributeConnected(),
                ofRouter.redistributeStatic(),
                fields.parse(
                        "default-originate",
                        "true, false or a metric",
                        text -> Values.defaultMetric(text, limit),
                        ofRouter.defaultMetric()));
        Value sources = fields.get("redistribute");
        if (sources == null) {
            return options;
        }
        List<String> words = sources.parseEach("connected or static", word -> {
            RouterOption.REDISTRIBUTE.set(options, word, limit);
            return word;
        });
        return RouterOption.REDISTRIBUTE.set(options, words.isEmpty() ? "none" : String.join(" ", words), limit);
    }

    private int readInfinity(@Nullable Value value, Level level) {
        Integer chosen = value == null ? null : value.parse("a number", text -> Values.number(text, 2, MAX_INFINITY));
        if (value == null || chosen == null || chosen == infinity) {
            return infinity;
        }
        if (level != Level.LAB) {
            value.error("all routers must agree on infinity: set it under the lab's own `rip:`");
            return infinity;
        }
        value.warning("an infinity of " + chosen + " is not standard: other RIP routers use 16");
        return chosen;
    }
}
