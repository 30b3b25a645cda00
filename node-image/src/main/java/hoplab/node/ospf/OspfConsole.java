package hoplab.node.ospf;

import hoplab.node.api.NodeReport;
import hoplab.node.api.TableRow;
import hoplab.node.console.NotRunningPage;
import hoplab.node.console.Page;
import hoplab.node.console.ProtocolConsole;
import hoplab.node.console.ShowCommand;
import hoplab.node.language.ParsedLine;
import hoplab.node.language.Section;
import hoplab.router.RouterState;
import hoplab.router.net.Ipv4Address;
import hoplab.router.ospf.Ospf;
import hoplab.router.ospf.OspfState;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** OSPF's part of the {@code router} command and of the console. */
final class OspfConsole implements ProtocolConsole {
    /** Makes a page for a router that runs OSPF. */
    private interface Answer {
        Page page(String name, RouterState router, OspfState ospf, ParsedLine typed);
    }

    @Override
    public List<ShowCommand> showCommands() {
        return List.of(
                show("", "the router's id, its areas and its role", true, OspfProcessPage::of),
                show(
                        " interface [brief|IFNAME]",
                        "each interface's area, cost, state and DR",
                        true,
                        OspfInterfacesPage::of),
                show(
                        " neighbour [detail]",
                        "the neighbours' states, and why any is rejected",
                        true,
                        OspfNeighboursPage::of),
                show(
                        " database [detail|" + String.join("|", OspfDatabasePage.TYPES.keySet())
                                + "] [A.B.C.D] [self-originate|adv-router A.B.C.D]",
                        "the LSAs; add a type for their content",
                        true,
                        OspfDatabasePage::of),
                show(" route", "OSPF's own table, with areas and costs", false, OspfRoutesPage::of),
                show(" border-routers", "the paths to the ABRs and ASBRs", false, OspfBorderRoutersPage::of));
    }

    @Override
    public Optional<Section> summary(RouterState router) {
        return Optional.ofNullable(Ospf.state(router)).map(ospf -> {
            Map<String, String> cells = new LinkedHashMap<>();
            cells.put("distance", Integer.toString(Ospf.DISTANCE));
            cells.put("router-id", ospf.routerId().toString());
            cells.put("redistribute", OspfRouterSetting.OSPF_REDISTRIBUTE.get(router.protocols()));
            cells.put("neighbours", TableRow.joined(neighbours(router)));
            Map<String, String> interfaces = new LinkedHashMap<>();
            ospf.interfaces()
                    .forEach(link -> interfaces.put(
                            link.name(),
                            "area " + Ospf.areaName(link.area()) + ", cost " + link.cost() + ", "
                                    + link.state().title()));
            Map<String, Object> json = new LinkedHashMap<>(cells);
            json.put("interfaces", interfaces);
            interfaces.forEach((name, text) -> cells.put("on " + name, text));
            return new Section(json, cells);
        });
    }

    @Override
    public Optional<Section> counters(RouterState router) {
        return Optional.ofNullable(Ospf.state(router)).map(OspfState::counters).map(counters -> {
            Map<String, String> cells = new LinkedHashMap<>();
            List<String> kinds = List.of("hellos", "descriptions", "requests", "updates", "acknowledgments");
            for (int type = 0; type < kinds.size(); type++) {
                cells.put(
                        "ospf " + kinds.get(type) + " in",
                        counters.received().get(type).toString());
                cells.put(
                        "ospf " + kinds.get(type) + " out",
                        counters.sent().get(type).toString());
            }
            cells.put("ospf LSAs sent again", Long.toString(counters.retransmittedLsas()));
            return new Section(counters, cells);
        });
    }

    @Override
    public List<Ipv4Address> neighbours(RouterState router) {
        return Optional.ofNullable(Ospf.state(router)).stream()
                .flatMap(ospf -> ospf.interfaces().stream())
                .flatMap(link -> link.neighbours().stream())
                .map(OspfState.Peer::address)
                .toList();
    }

    private static ShowCommand show(String words, String summary, boolean suitsAnyRouter, Answer answer) {
        return new ShowCommand(
                "ip ospf" + words, summary, suitsAnyRouter, NodeReport.Detail.ALL, (name, router, typed) -> {
                    OspfState ospf = Ospf.state(router);
                    return ospf == null
                            ? new NotRunningPage(name, "OSPF runs on no interface of " + name + ".\n")
                            : answer.page(name, router, ospf, typed);
                });
    }
}
