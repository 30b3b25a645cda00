package hoplab.cli.rip;

import hoplab.cli.labfile.AuthReader;
import hoplab.cli.labfile.Fields;
import hoplab.cli.labfile.RedistributionReader;
import hoplab.cli.labfile.Value;
import hoplab.node.api.Values;
import hoplab.node.rip.RipValues;
import hoplab.router.net.Ipv4Address;
import hoplab.router.policy.PrefixList;
import hoplab.router.policy.PrefixRule;
import hoplab.router.rip.Key;
import hoplab.router.rip.Policy;
import hoplab.router.rip.RipSettings;
import hoplab.router.rip.SettingsDraft;
import java.util.List;

/** Reads the keys of a {@code rip:} map that apply to an interface, over the settings of the level above. */
record RipSettingsReader(SettingsDraft draft, int infinity, AuthReader auth) {
    private static final List<String> DIRECTIONS = List.of("in", "out");

    void read(Fields fields) {
        fields.ifPresent(
                "timers",
                value -> readTimers(new Fields(value, "timers", List.of("update", "timeout", "garbage", "hold-down"))));
        draft.splitHorizon = fields.choice("split-horizon", RipSettings.SplitHorizon.values(), draft.splitHorizon);
        draft.triggeredUpdates =
                fields.choice("triggered-updates", RipSettings.TriggeredUpdates.values(), draft.triggeredUpdates);
        draft.passive = fields.parse("passive", "true or false", Values::onOrOff, draft.passive);
        fields.parse("version", "1 or 2", text -> {
            RipValues.version(draft, text);
            return text;
        });
        draft.send = fields.choice("send", RipSettings.Send.values(), draft.send);
        draft.receive = fields.choice("receive", RipSettings.Receive.values(), draft.receive);
        draft.tag = fields.parse("tag", "a number", text -> Values.number(text, 0, Values.MAX_TAG), draft.tag);
        fields.ifPresent(
                "auth",
                value -> draft.keys = auth.read(value).stream()
                        .map(key -> new Key(
                                Key.Type.valueOf(key.type().name()),
                                key.id(),
                                key.secret(),
                                key.fromMillis(),
                                key.untilMillis()))
                        .toList());
        fields.ifPresent(
                "neighbours",
                value -> draft.neighbours = value.parseEach("a neighbour's address", Ipv4Address::parse).stream()
                        .distinct()
                        .toList());
        fields.ifPresent("filter", value -> {
            Fields filter = new Fields(value, "a filter", DIRECTIONS);
            filter.ifPresent("in", rules -> draft.in = draft.in.withFilter(new PrefixList(readRules(rules))));
            filter.ifPresent("out", rules -> draft.out = draft.out.withFilter(new PrefixList(readRules(rules))));
        });
        fields.ifPresent("offset", value -> {
            Fields offset = new Fields(value, "an offset", DIRECTIONS);
            draft.in = withOffset(draft.in, offset, "in");
            draft.out = withOffset(draft.out, offset, "out");
        });
    }

    private void readTimers(Fields timers) {
        draft.updateMillis = timers.parse("update", "a time", Values::timerMillis, draft.updateMillis);
        draft.timeoutMillis = timers.parse("timeout", "a time", Values::timerMillis, draft.timeoutMillis);
        draft.garbageMillis = timers.parse("garbage", "a time", Values::timerMillis, draft.garbageMillis);
        draft.holdDownMillis = timers.parse("hold-down", "a time", Values::millis, draft.holdDownMillis);
    }

    private Policy withOffset(Policy policy, Fields offsets, String direction) {
        return policy.withOffset(
                offsets.parse(direction, "a number", text -> Values.number(text, 0, infinity), policy.offset()));
    }

    private static List<PrefixRule> readRules(Value value) {
        List<PrefixRule> rules = value.parseEach("a rule such as `deny 10.9.0.0/16`", Values::prefixRule);
        RedistributionReader.warnIfNothingPasses(value, rules);
        return rules;
    }
}
