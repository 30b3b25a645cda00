package hoplab.node.console;

import hoplab.node.api.Columns;
import hoplab.node.protocol.ProtocolSupport;
import hoplab.node.protocol.ProtocolSupports;
import hoplab.router.RouterState;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** {@code show counters}. */
record CountersPage(String router, RouterState state) implements Page {
    private record Row(String name, long framesIn, long framesOut) {}

    @Override
    public Object json() {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("router", router);
        json.put(
                "interfaces",
                state.ports().stream()
                        .map(port -> new Row(port.config().name(), port.framesIn(), port.framesOut()))
                        .toList());
        json.put("forwarded", state.forwardedPackets());
        for (ProtocolSupport protocol : ProtocolSupports.ALL) {
            protocol.console()
                    .counters(state)
                    .ifPresent(section -> json.put(protocol.type().name(), section.json()));
        }
        json.put("drops", state.drops());
        return json;
    }

    @Override
    public String text() {
        Columns table = new Columns("counter", "count");
        for (RouterState.PortState port : state.ports()) {
            table.add(port.config().name() + " frames in", port.framesIn());
            table.add(port.config().name() + " frames out", port.framesOut());
        }
        table.add("packets forwarded", state.forwardedPackets());
        for (ProtocolSupport protocol : ProtocolSupports.ALL) {
            protocol.console()
                    .counters(state)
                    .ifPresent(section -> section.cells().forEach((name, count) -> table.add(name, count)));
        }
        state.drops().forEach((reason, count) -> table.add("dropped: " + reason, count));
        return table.toString();
    }
}
