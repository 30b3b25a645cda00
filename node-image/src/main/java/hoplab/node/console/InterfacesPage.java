package hoplab.node.console;

import static java.util.Objects.requireNonNullElse;

import hoplab.node.api.Columns;
import hoplab.node.protocol.ProtocolSupport;
import hoplab.node.protocol.ProtocolSupports;
import hoplab.router.InterfaceConfig;
import hoplab.router.RouterState;
import hoplab.router.ip.Port;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code show interfaces}. */
record InterfacesPage(String router, RouterState state) implements Page {
    private record Document(String router, List<Map<String, @Nullable Object>> interfaces) {}

    @Override
    public Object json() {
        List<Map<String, @Nullable Object>> rows = new ArrayList<>();
        for (RouterState.PortState port : state.ports()) {
            InterfaceConfig link = port.config();
            Map<String, @Nullable Object> row = new LinkedHashMap<>();
            row.put("name", link.name());
            row.put("address", link.address());
            row.put("mac", mac(link));
            row.put("up", port.up());
            row.put("cost", link.cost());
            for (ProtocolSupport protocol : ProtocolSupports.ALL) {
                protocol.console()
                        .interfaceSection(link)
                        .ifPresent(section -> row.put(protocol.type().name(), section.json()));
            }
            row.put("mtu", link.mtu());
            rows.add(row);
        }
        return new Document(router, rows);
    }

    @Override
    public String text() {
        List<String> headings = new ArrayList<>(List.of("interface", "address", "mac", "state", "cost"));
        state.ports().stream()
                .limit(1)
                .flatMap(port -> sections(port.config()))
                .forEach(section -> headings.addAll(section.cells().keySet()));
        Columns table = new Columns(headings.toArray(String[]::new));
        for (RouterState.PortState port : state.ports()) {
            InterfaceConfig link = port.config();
            List<Object> cells = new ArrayList<>(List.of(
                    link.name(),
                    link.address(),
                    requireNonNullElse(mac(link), "-"),
                    port.up() ? "up" : "down",
                    link.cost()));
            sections(link).forEach(section -> cells.addAll(section.cells().values()));
            table.add(cells.toArray());
        }
        return table.toString();
    }

    private static Stream<ProtocolConsole.Section> sections(InterfaceConfig link) {
        return ProtocolSupports.ALL.stream().flatMap(protocol -> protocol.console().interfaceSection(link).stream());
    }

    private static @Nullable String mac(InterfaceConfig link) {
        return link.loopback()
                ? null
                : Port.formatMac(Port.macFor(link.address().address()));
    }
}
