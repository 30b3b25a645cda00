package hoplab.node.console;

import static java.util.Objects.requireNonNullElse;

import hoplab.node.api.Columns;
import hoplab.node.config.ConfigEditor;
import hoplab.node.language.ParsedLine;
import hoplab.node.protocol.ProtocolSupport;
import hoplab.node.protocol.ProtocolSupports;
import hoplab.router.InterfaceConfig;
import hoplab.router.RouterState;
import hoplab.router.ip.Port;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code show interfaces}. */
record InterfacesPage(String router, List<RouterState.PortState> ports, boolean brief) implements Page {
    private record Document(String router, List<Map<String, @Nullable Object>> interfaces) {}

    static InterfacesPage of(String router, RouterState state, ParsedLine typed) {
        List<InterfaceConfig> all =
                state.ports().stream().map(RouterState.PortState::config).toList();
        Optional<InterfaceConfig> only = typed.interfaceName().map(name -> ConfigEditor.named(all, name));
        return new InterfacesPage(
                router,
                state.ports().stream()
                        .filter(port -> only.map(port.config()::equals)
                                .orElse(!port.config().isVacant()))
                        .toList(),
                typed.has("brief"));
    }

    @Override
    public Object json() {
        List<Map<String, @Nullable Object>> rows = new ArrayList<>();
        for (RouterState.PortState port : ports) {
            InterfaceConfig link = port.config();
            Map<String, @Nullable Object> row = new LinkedHashMap<>();
            row.put("name", link.name());
            row.put("address", link.address().isAssigned() ? link.address() : null);
            row.put("mac", mac(link));
            row.put("up", port.up());
            row.put("cost", link.cost());
            for (ProtocolSupport protocol : ProtocolSupports.ALL) {
                protocol.console()
                        .interfaceSection(link)
                        .ifPresent(section -> row.put(protocol.type().name(), section.json()));
            }
            row.put("mtu", link.mtu());
            row.put("shutdown", link.shutdown());
            rows.add(row);
        }
        return new Document(router, rows);
    }

    @Override
    public String text() {
        if (brief) {
            Columns table = new Columns("interface", "address", "state");
            ports.forEach(port -> table.add(port.config().name(), address(port.config()), state(port)));
            return table.toString();
        }
        List<String> headings = new ArrayList<>(List.of("interface", "address", "mac", "state", "cost"));
        ports.stream()
                .limit(1)
                .flatMap(port -> sections(port.config()))
                .forEach(section -> headings.addAll(section.cells().keySet()));
        Columns table = new Columns(headings.toArray(String[]::new));
        for (RouterState.PortState port : ports) {
            InterfaceConfig link = port.config();
            List<Object> cells = new ArrayList<>(
                    List.of(link.name(), address(link), requireNonNullElse(mac(link), "-"), state(port), link.cost()));
            sections(link).forEach(section -> cells.addAll(section.cells().values()));
            table.add(cells.toArray());
        }
        return table.toString();
    }

    private static Stream<ProtocolConsole.Section> sections(InterfaceConfig link) {
        return ProtocolSupports.ALL.stream().flatMap(protocol -> protocol.console().interfaceSection(link).stream());
    }

    private static @Nullable String mac(InterfaceConfig link) {
        return link.loopback() || !link.address().isAssigned()
                ? null
                : Port.formatMac(Port.macFor(link.address().address()));
    }

    private static String address(InterfaceConfig link) {
        return link.address().isAssigned() ? link.address().toString() : "unassigned";
    }

    private static String state(RouterState.PortState port) {
        return port.config().shutdown() ? "shutdown" : port.up() ? "up" : "down";
    }
}
