package hoplab.cli.labfile;

import static java.util.Objects.requireNonNull;

import hoplab.cli.protocol.ProtocolModel;
import hoplab.cli.protocol.ProtocolModels;
import hoplab.node.api.Values;
import hoplab.router.ProtocolValues;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.protocol.Protocols;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** All protocols' settings at one level of a lab file: the lab, a router or an interface. */
final class ProtocolLevel {
    private final Map<String, ProtocolReader.Settings> byKey;
    private final ProtocolValues routerValues;

    private ProtocolLevel(Map<String, ProtocolReader.Settings> byKey) {
        this.byKey = byKey;
        ProtocolValues values = ProtocolValues.NONE;
        for (ProtocolReader.Settings settings : byKey.values()) {
            values = settings.addRouterValues(values);
        }
        routerValues = values;
    }

    static ProtocolLevel defaults(SecretNumbers secrets, boolean hasConfig) {
        Map<String, ProtocolReader.Settings> byKey = new LinkedHashMap<>();
        for (ProtocolModel protocol : ProtocolModels.ALL) {
            ProtocolReader.Settings settings = protocol.reader().defaults(secrets);
            byKey.put(protocol.type().name(), hasConfig ? settings.switchedOff() : settings);
        }
        return new ProtocolLevel(byKey);
    }

    /** The keys of a map, with the protocols' own in the middle. */
    static List<String> keys(List<String> before, List<String> after) {
        List<String> keys = new ArrayList<>(before);
        for (ProtocolModel protocol : ProtocolModels.ALL) {
            keys.add(protocol.type().name());
        }
        keys.addAll(after);
        return keys;
    }

    /** The level below, whose map has these fields. */
    ProtocolLevel overriddenBy(Fields fields, ProtocolReader.Level level) {
        Map<String, ProtocolReader.Settings> below = new LinkedHashMap<>(byKey);
        byKey.forEach((key, settings) ->
                fields.ifPresent(key, value -> below.put(key, settings.overriddenBy(value, level))));
        return new ProtocolLevel(below);
    }

    void checkAddresses(Fields fields, List<InterfaceAddress> addresses) {
        byKey.forEach((key, settings) -> fields.ifPresent(key, place -> settings.checkAddresses(place, addresses)));
    }

    ProtocolValues routerValues() {
        return routerValues;
    }

    ProtocolValues interfaceValues(InterfaceAddress address) {
        ProtocolValues values = ProtocolValues.NONE;
        for (ProtocolReader.Settings settings : byKey.values()) {
            values = settings.addInterfaceValues(values, address);
        }
        return values;
    }

    /** The {@code cost} among the fields, or 1. */
    int cost(Fields fields) {
        int most = Protocols.maxCost(
                Protocols.relevant(
                        protocol -> requireNonNull(byKey.get(protocol.name())).runs()),
                routerValues);
        return fields.parse("cost", "a number", text -> Values.number(text, 1, most), 1);
    }
}
