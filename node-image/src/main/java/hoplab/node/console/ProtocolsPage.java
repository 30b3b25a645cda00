package hoplab.node.console;

import hoplab.node.api.Columns;
import hoplab.node.protocol.ProtocolSupport;
import hoplab.node.protocol.ProtocolSupports;
import hoplab.router.RouterState;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** {@code show ip protocols}. */
record ProtocolsPage(String router, RouterState state) implements Page {
    @Override
    public Object json() {
        Map<String, @Nullable Object> json = new LinkedHashMap<>(Map.of("router", router));
        for (ProtocolSupport protocol : ProtocolSupports.ALL) {
            json.put(
                    protocol.type().name(),
                    protocol.console()
                            .summary(state)
                            .map(ProtocolConsole.Section::json)
                            .orElse(null));
        }
        return json;
    }

    @Override
    public String text() {
        StringJoiner text = new StringJoiner("\n").setEmptyValue("No routing protocol runs on any interface.\n");
        for (ProtocolSupport protocol : ProtocolSupports.ALL) {
            protocol.console().summary(state).ifPresent(section -> {
                Columns table = new Columns("protocol", protocol.type().title());
                section.cells().forEach((name, value) -> table.add(name, value));
                text.add(table.toString());
            });
        }
        return text.toString();
    }
}
