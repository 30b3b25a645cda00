package hoplab.cli.labfile;

import static java.util.Objects.requireNonNull;

import hoplab.cli.protocol.ProtocolModel;
import hoplab.cli.protocol.ProtocolModels;
import hoplab.node.api.Values;
import hoplab.router.InterfaceConfig;
import hoplab.router.ProtocolValues;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.protocol.ProtocolType;
import hoplab.router.protocol.Protocols;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** All protocols' settings at one level of a lab file: the lab, a router or an interface. */
final class ProtocolLevel {
    private final Map<String, ProtocolReader.Settings> byKey;
    private final ProtocolValues routerValues;

    /** For an interface: the protocols whose keys it has itself. */
    private final Set<String> named;

    private ProtocolLevel(Map<String, ProtocolReader.Settings> byKey, Set<String> named) {
        this.named = named;
        this.byKey = byKey;
        ProtocolValues values = ProtocolValues.NONE;
        for (ProtocolReader.Settings settings : byKey.values()) {
            values = settings.addRouterValues(values);
        }
        routerValues = values;
    }

    /** {@code hasAnyKey} looks for keys at every level of the file. */
    static ProtocolLevel defaults(SecretNumbers secrets, Predicate<Set<String>> hasAnyKey) {
        Map<String, ProtocolReader.Settings> byKey = new LinkedHashMap<>();
        Set<String> choices = new HashSet<>(Set.of("config"));
        for (ProtocolModel protocol : ProtocolModels.ALL) {
            ProtocolReader.Settings settings = protocol.reader().defaults(secrets);
            byKey.put(protocol.type().key(), settings);
            if (!settings.runs() && protocol.type().isUnicast()) {
                choices.add(protocol.type().key());
                choices.addAll(protocol.reader().routerKeys());
            }
        }
        ProtocolLevel level = new ProtocolLevel(byKey, Set.of());
        return hasAnyKey.test(choices) ? level.map(ProtocolReader.Settings::switchedOff) : level;
    }

    ProtocolLevel map(UnaryOperator<ProtocolReader.Settings> change) {
        Map<String, ProtocolReader.Settings> changed = new LinkedHashMap<>(byKey);
        changed.replaceAll((_, settings) -> change.apply(settings));
        return new ProtocolLevel(changed, named);
    }

    ProtocolReader.Settings of(ProtocolType protocol) {
        return requireNonNull(byKey.get(protocol.key()));
    }

    boolean names(ProtocolType protocol) {
        return named.contains(protocol.key());
    }

    static Stream<String> routerKeys() {
        return ProtocolModels.ALL.stream().flatMap(protocol -> protocol.reader().routerKeys().stream());
    }

    /** The keys of a map, with the protocols' own in the middle. */
    static List<String> keys(List<String> before, List<String> after) {
        List<String> keys = new ArrayList<>(before);
        for (ProtocolModel protocol : ProtocolModels.ALL) {
            keys.add(protocol.type().key());
        }
        keys.addAll(after);
        return keys;
    }

    /** The level below, whose map has these fields. */
    ProtocolLevel overriddenBy(Fields fields, ProtocolReader.Level level) {
        Map<String, ProtocolReader.Settings> below = new LinkedHashMap<>(byKey);
        byKey.forEach((key, settings) ->
                fields.ifPresent(key, value -> below.put(key, settings.overriddenBy(value, level))));
        if (level == ProtocolReader.Level.ROUTER) {
            below.replaceAll((_, settings) -> settings.withRouterKeys(fields));
        }
        return new ProtocolLevel(
                below,
                byKey.keySet().stream()
                        .filter(key -> level == ProtocolReader.Level.INTERFACE && fields.get(key) != null)
                        .collect(Collectors.toUnmodifiableSet()));
    }

    void checkAddresses(Fields fields, List<InterfaceAddress> addresses) {
        byKey.forEach((key, settings) -> fields.ifPresent(key, place -> settings.checkAddresses(place, addresses)));
    }

    ProtocolValues routerValues() {
        return routerValues;
    }

    /** The interface with each protocol's settings. */
    InterfaceConfig addTo(InterfaceConfig plain) {
        ProtocolValues values = ProtocolValues.NONE;
        for (ProtocolReader.Settings settings : byKey.values()) {
            values = settings.addInterfaceValues(values, plain.address());
        }
        InterfaceConfig link =
                new InterfaceConfig(plain.name(), plain.address(), plain.cost(), plain.loopback(), plain.mtu(), values);
        for (ProtocolReader.Settings settings : byKey.values()) {
            link = settings.complete(link);
        }
        return link;
    }

    /** The {@code cost} among the fields, or 1. */
    int cost(Fields fields) {
        int most = Protocols.maxCost(
                Protocols.ALL.stream().filter(protocol -> of(protocol).runs()).toList(), routerValues);
        return fields.parse("cost", "a number", text -> Values.number(text, 1, most), 1);
    }
}
