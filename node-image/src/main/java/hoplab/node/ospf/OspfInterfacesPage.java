package hoplab.node.ospf;

import hoplab.node.api.Columns;
import hoplab.node.api.Values;
import hoplab.node.config.ConfigEditor;
import hoplab.node.console.Page;
import hoplab.node.language.ParsedLine;
import hoplab.router.InterfaceConfig;
import hoplab.router.RouterState;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Ipv4Address;
import hoplab.router.ospf.Ospf;
import hoplab.router.ospf.OspfOptions;
import hoplab.router.ospf.OspfSettings;
import hoplab.router.ospf.OspfState;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** {@code show ip ospf interface}. */
record OspfInterfacesPage(String router, List<Row> interfaces) implements Page {
    /** The DR and the BDR are given by their router ids. */
    record Row(
            String name,
            @Nullable InterfaceAddress address,
            String area,
            String network,
            String state,
            int cost,
            @Nullable Integer priority,
            @Nullable Ipv4Address dr,
            @Nullable Ipv4Address bdr,
            @Nullable Integer helloSeconds,
            @Nullable Integer deadSeconds,
            @Nullable String auth,
            int neighbours) {}

    static OspfInterfacesPage of(String name, RouterState router, OspfState ospf, ParsedLine typed) {
        List<InterfaceConfig> all =
                router.ports().stream().map(RouterState.PortState::config).toList();
        Optional<String> only = typed.interfaceName()
                .map(wanted -> ConfigEditor.named(all, wanted).name());
        List<Row> rows = new ArrayList<>();
        for (OspfState.Interface link : ospf.interfaces()) {
            Optional<InterfaceConfig> config =
                    all.stream().filter(each -> each.name().equals(link.name())).findFirst();
            Optional<OspfSettings> settings = config.filter(each -> !each.loopback())
                    .map(Ospf::settings)
                    .or(() -> Ospf.options(router.protocols()).virtualLinks().stream()
                            .filter(each -> each.peer().equals(link.virtualPeer()))
                            .map(OspfOptions.VirtualLink::settings)
                            .findFirst());
            if (only.map(link.name()::equals).orElse(true)) {
                rows.add(new Row(
                        link.name(),
                        config.map(InterfaceConfig::address).orElse(null),
                        Ospf.areaName(link.area()),
                        config.isEmpty()
                                ? "virtual"
                                : settings.map(each -> Values.word(each.network()))
                                        .orElse("loopback"),
                        link.state().title(),
                        link.cost(),
                        settings.filter(OspfSettings::isBroadcast)
                                .map(OspfSettings::priority)
                                .orElse(null),
                        routerId(ospf, link, link.dr()),
                        routerId(ospf, link, link.bdr()),
                        settings.map(OspfSettings::hello).orElse(null),
                        settings.map(OspfSettings::dead).orElse(null),
                        settings.map(OspfValues::keys).orElse(null),
                        link.neighbours().size()));
            }
        }
        if (only.isPresent() && rows.isEmpty()) {
            throw new IllegalArgumentException("OSPF does not run on " + only.get());
        }
        return new OspfInterfacesPage(name, rows);
    }

    @Override
    public String text() {
        Columns table = new Columns(
                "interface",
                "address",
                "area",
                "network",
                "state",
                "cost",
                "priority",
                "DR",
                "BDR",
                "hello/dead",
                "auth",
                "neighbours");
        interfaces.forEach(row -> table.add(
                row.name,
                row.address,
                row.area,
                row.network,
                row.state,
                row.cost,
                row.priority,
                row.dr,
                row.bdr,
                row.helloSeconds == null ? null : row.helloSeconds + "/" + row.deadSeconds,
                row.auth,
                row.neighbours));
        return table.toString();
    }

    private static @Nullable Ipv4Address routerId(OspfState ospf, OspfState.Interface link, Ipv4Address address) {
        return address.bits() == 0
                ? null
                : link.neighbourAt(address).map(OspfState.Peer::routerId).orElse(ospf.routerId());
    }
}
