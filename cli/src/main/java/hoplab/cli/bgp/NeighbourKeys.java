package hoplab.cli.bgp;

import static java.util.Objects.requireNonNullElse;

import hoplab.cli.labfile.Fields;
import hoplab.cli.labfile.Value;
import hoplab.node.api.Values;
import hoplab.node.bgp.BgpSetting;
import hoplab.router.bgp.BgpRole;
import hoplab.router.bgp.NeighbourSettings;
import hoplab.router.net.AsPath;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a lab file says of one neighbour, or of all of a router's.
 *
 * @param off whether there is to be no peering
 * @param changes what the keys with plain values do
 * @param source an address or an interface's name
 */
record NeighbourKeys(
        boolean off,
        @Nullable Long as,
        boolean multihop,
        @Nullable Value source,
        @Nullable PolicyRules in,
        @Nullable PolicyRules out,
        Consumer<NeighbourSettings.Draft> changes) {
    static final NeighbourKeys NONE = new NeighbourKeys(false, null, false, null, null, null, _ -> {});
    private static final List<String> KEYS = List.of(
            "import",
            "export",
            "as",
            "update-source",
            "multihop",
            "next-hop-self",
            "client",
            "default-originate",
            "max-prefixes",
            "weight",
            "role",
            "timers",
            "passive",
            "shutdown");

    /** A map from names or addresses to their keys, or a list of them. */
    static List<Map.Entry<Value.Entry, NeighbourKeys>> readAll(Value value) {
        List<Value.Entry> entries = value.isMap()
                ? value.entries("a map")
                : value.items("a map from routers or addresses to their settings").stream()
                        .flatMap(item -> Stream.ofNullable(item.text("a router or an address"))
                                .map(name -> new Value.Entry(name, item, item)))
                        .toList();
        return entries.stream()
                .map(entry -> Map.entry(
                        entry,
                        entry.value().isMap()
                                ? read(new Fields(entry.value(), "a neighbour", KEYS))
                                : value.isMap()
                                                && !entry.value().isBlank()
                                                && Boolean.FALSE.equals(entry.value()
                                                        .parse("off, or a map of settings", Values::onOrOff))
                                        ? new NeighbourKeys(true, null, false, null, null, null, _ -> {})
                                        : NONE))
                .toList();
    }

    /** The fields may allow only some of the keys. */
    static NeighbourKeys read(Fields fields) {
        List<Consumer<NeighbourSettings.Draft>> changes = new ArrayList<>();
        BiConsumer<String, BiConsumer<NeighbourSettings.Draft, Boolean>> flag =
                (key, setter) -> add(changes, fields.parse(key, "true or false", Values::onOrOff), setter);
        flag.accept("next-hop-self", (draft, on) -> draft.nextHopSelf = on);
        flag.accept("client", (draft, on) -> draft.client = on);
        flag.accept("default-originate", (draft, on) -> draft.defaultOriginate = on);
        flag.accept("passive", (draft, on) -> draft.passive = on);
        flag.accept("shutdown", (draft, on) -> draft.shutdown = on);
        add(changes, number(fields, "max-prefixes", 1, 999_999_999), (draft, most) -> draft.maxPrefixes = most);
        add(changes, number(fields, "weight", 0, PolicyRules.MAX_WEIGHT), (draft, weight) -> draft.weight = weight);
        add(
                changes,
                fields.parse("role", "a role", text -> Values.choice(text, BgpRole.values())),
                (draft, role) -> draft.role = role);
        Integer ttl = fields.parse(
                "multihop",
                "true, or a TTL",
                text -> Values.isOn(text)
                        ? NeighbourSettings.MAX_TTL
                        : Values.isOff(text) ? 1 : Values.number(text, 1, NeighbourSettings.MAX_TTL));
        add(changes, ttl, (draft, hops) -> draft.multihop = hops);
        fields.ifPresent(
                "timers",
                value -> changes.add(
                        timers(new Fields(value, "timers", List.of("keepalive", "hold", "connect", "advertisement")))));
        return new NeighbourKeys(
                false,
                fields.parse("as", "an AS number", AsPath::number),
                ttl != null && ttl > 1,
                fields.get("update-source"),
                PolicyRules.read(fields.get("import"), true),
                PolicyRules.read(fields.get("export"), false),
                draft -> changes.forEach(change -> change.accept(draft)));
    }

    /** These keys, and of the others those that are not among them. */
    NeighbourKeys over(NeighbourKeys others) {
        return new NeighbourKeys(
                off || others.off,
                as == null ? others.as : as,
                multihop || others.multihop,
                source == null ? others.source : source,
                in == null ? others.in : in,
                out == null ? others.out : out,
                others.changes.andThen(changes));
    }

    /** A hold time alone brings a keepalive time of a third of it. */
    private static Consumer<NeighbourSettings.Draft> timers(Fields fields) {
        Integer keepalive = fields.parse("keepalive", "a time", text -> seconds(text, 0, BgpSetting.MAX_SECONDS));
        Integer connect = fields.parse("connect", "a time", text -> seconds(text, 1, BgpSetting.MAX_SECONDS));
        Integer advertisement =
                fields.parse("advertisement", "a time", text -> seconds(text, 0, BgpSetting.MAX_ADVERTISEMENT_SECONDS));
        Integer hold = fields.parse("hold", "a time", text -> {
            int seconds = seconds(text, 0, BgpSetting.MAX_SECONDS);
            NeighbourSettings.Timers.checkHold(seconds);
            return seconds;
        });
        return draft -> draft.timers = new NeighbourSettings.Timers(
                requireNonNullElse(keepalive, hold == null ? draft.timers.keepalive() : hold / 3),
                requireNonNullElse(hold, draft.timers.hold()),
                requireNonNullElse(connect, draft.timers.connect()),
                requireNonNullElse(advertisement, draft.timers.advertisement()));
    }

    private static int seconds(String text, int least, int most) {
        long millis = Values.millis(text);
        if (millis % 1_000 != 0 || millis < least * 1_000L || millis > most * 1_000L) {
            throw new IllegalArgumentException(
                    "expected whole seconds from " + least + " to " + most + ", but found '" + text + "'");
        }
        return (int) (millis / 1_000);
    }

    private static @Nullable Integer number(Fields fields, String key, int least, int most) {
        return fields.parse(key, "a number", text -> Values.number(text, least, most));
    }

    private static <T> void add(
            List<Consumer<NeighbourSettings.Draft>> changes,
            @Nullable T value,
            BiConsumer<NeighbourSettings.Draft, T> setter) {
        if (value != null) {
            changes.add(draft -> setter.accept(draft, value));
        }
    }
}
