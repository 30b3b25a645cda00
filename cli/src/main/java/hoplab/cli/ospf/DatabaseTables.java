package hoplab.cli.ospf;

import java.util.ArrayList;
import java.util.HashMap;
import hoplab.router.net.Ipv4Address;
import java.util.LinkedHashMap;
import java.util.List;
import hoplab.router.ospf.Lsa;
import hoplab.node.ospf.LsaText;
import java.util.Map;
import hoplab.router.ospf.Ospf;
import hoplab.router.ospf.OspfState;
import hoplab.cli.overlay.Overlay;
import hoplab.cli.io.Words;
import static java.util.Objects.requireNonNull;

import hoplab.cli.overlay.Overlay.Style;

/** A router's link-state database, as a table for each area. They leave out the ages, so the routers of an area share one. */
record DatabaseTables(OspfView view) {
    List<Overlay> of(OspfState state) {
        Map<String, List<Overlay.Row>> byArea = new LinkedHashMap<>();
        Map<Integer, String> names = new HashMap<>();
        view.lab().plan.routers().forEach(router -> names.putIfAbsent(Ospf.routerId(requireNonNull(router.router())).bits(), router.name()));
        for (OspfState.Entry entry : state.database()) {
            Lsa lsa = entry.lsa();
            byArea.computeIfAbsent(entry.area() == null ? "Database: external routes" : "Database: " + AreaRegions.title(entry.area()), _ -> new ArrayList<>())
                    .add(new Overlay.Row(
                            List.of(Lsa.typeName(lsa.type()), new Ipv4Address(lsa.id()).toString(),
                                    names.getOrDefault(lsa.router(), new Ipv4Address(lsa.router()).toString()), LsaText.sequence(lsa)),
                            lsa.isMaxAge() ? Style.UNUSED : Style.PLAIN,
                            lsa.isMaxAge() ? "It is being flushed." : String.join("\n", LsaText.content(lsa)),
                            lsa.toString()));
        }
        return byArea.entrySet().stream()
                .map(area -> Overlay.of(new Overlay.Table(area.getKey(), Words.count(area.getValue().size(), "LSA") + ". Choose one to see how it was flooded.",
                        List.of("Type", "Id", "From", "Sequence"), area.getValue())))
                .toList();
    }
}
