package hoplab.cli.labfile;

import hoplab.router.rip.RipSettings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@code rip:} settings in force at one level: the lab, a router or an interface. */
record RipOptions(boolean enabled, RipSettings settings, int infinity) {
    static final RipOptions DEFAULTS = new RipOptions(true, RipSettings.DEFAULTS, RipSettings.STANDARD_INFINITY);

    private static final int MAX_INFINITY = 255;
    private static final List<String> KEYS =
            List.of("version", "timers", "split-horizon", "triggered-updates", "passive", "infinity", "ecmp");
    private static final List<String> TIMER_KEYS = List.of("update", "timeout", "garbage", "hold-down");

    /** These options under a {@code rip:} value, if there is one. A map of settings also turns RIP on. */
    RipOptions overriddenBy(@Nullable Value value, boolean labWide) {
        if (value == null || value.isBlank()) {
            return this;
        }
        if (!value.isMap()) {
            Boolean on = value.parse("on, off or a map of RIP settings", Scalars::onOrOff);
            return new RipOptions(on == null ? enabled : on, settings, infinity);
        }
        Fields fields = new Fields(value, "rip", KEYS, List.of("auth", "redistribute"));
        fields.allowOnly("version", "2", "2"::equals);
        fields.allowOnly("ecmp", "false", Scalars::isOff);
        RipSettings timed = withTimers(fields.get("timers"));
        RipSettings chosen = new RipSettings(
                timed.updateMillis(),
                timed.timeoutMillis(),
                timed.garbageMillis(),
                fields.parse(
                        "split-horizon",
                        "a mode",
                        text -> Scalars.choice(text, RipSettings.SplitHorizon.values()),
                        settings.splitHorizon()),
                fields.parse(
                        "triggered-updates",
                        "a mode",
                        text -> Scalars.choice(text, RipSettings.TriggeredUpdates.values()),
                        settings.triggeredUpdates()),
                fields.parse("passive", "true or false", Scalars::onOrOff, settings.passive()));
        return new RipOptions(true, chosen, readInfinity(fields.get("infinity"), labWide));
    }

    @Nullable
    RipSettings settingsIfEnabled() {
        return enabled ? settings : null;
    }

    /** The {@code cost} among the fields, or 1. */
    int cost(Fields fields) {
        return fields.parse("cost", "a number", text -> Scalars.number(text, 1, infinity - 1), 1);
    }

    private RipSettings withTimers(@Nullable Value value) {
        if (value == null) {
            return settings;
        }
        Fields timers = new Fields(value, "timers", TIMER_KEYS, List.of());
        timers.allowOnly("hold-down", "0", text -> text.matches("0+ ?(ms|s|m|h)?"));
        return new RipSettings(
                timers.parse("update", "a time", Scalars::timerMillis, settings.updateMillis()),
                timers.parse("timeout", "a time", Scalars::timerMillis, settings.timeoutMillis()),
                timers.parse("garbage", "a time", Scalars::timerMillis, settings.garbageMillis()),
                settings.splitHorizon(),
                settings.triggeredUpdates(),
                settings.passive());
    }

    private int readInfinity(@Nullable Value value, boolean labWide) {
        Integer chosen = value == null ? null : value.parse("a number", text -> Scalars.number(text, 2, MAX_INFINITY));
        if (value == null || chosen == null || chosen == infinity) {
            return infinity;
        }
        if (!labWide) {
            value.error("all routers must agree on infinity: set it under the lab's own `rip:`");
            return infinity;
        }
        value.warning("an infinity of " + chosen + " is not standard: other RIP routers use 16");
        return chosen;
    }
}
