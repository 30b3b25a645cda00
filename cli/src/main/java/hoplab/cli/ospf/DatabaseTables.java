package hoplab.cli.ospf;

import hoplab.cli.io.Words;
import hoplab.cli.overlay.Overlay;
import hoplab.cli.overlay.Overlay.Style;
import hoplab.node.api.NodeSpec;
import hoplab.node.ospf.LsaText;
import hoplab.router.net.Ipv4Address;
import hoplab.router.ospf.Lsa;
import hoplab.router.ospf.OspfState;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A router's link-state database, as a table for each area. They leave out the ages, so the routers of an area share one. */
record DatabaseTables(OspfView view) {
    /** More would make the page slow. */
    private static final int MAX_ROWS = 500;

    List<Overlay> of(OspfState state) {
        Map<String, List<OspfState.Entry>> byArea = new LinkedHashMap<>();
        for (OspfState.Entry entry : state.database()) {
            byArea.computeIfAbsent(
                            entry.area() == null ? "external routes" : AreaRegions.title(entry.area()),
                            _ -> new ArrayList<>())
                    .add(entry);
        }
        Map<Integer, NodeSpec> routers = view.routersById();
        return byArea.entrySet().stream()
                .map(area -> Overlay.of(new Overlay.Table(
                        "Database: " + area.getKey(),
                        Words.count(area.getValue().size(), "LSA")
                                + (area.getValue().size() > MAX_ROWS
                                        ? ", of which these are the first " + MAX_ROWS
                                        : "")
                                + ". Choose one to see how it was flooded.",
                        List.of("Type", "Id", "From", "Sequence"),
                        area.getValue().stream()
                                .limit(MAX_ROWS)
                                .map(entry -> row(
                                        entry.lsa(),
                                        entry.area(),
                                        routers.get(entry.lsa().router())))
                                .toList())))
                .toList();
    }

    private static Overlay.Row row(Lsa lsa, @Nullable Integer area, @Nullable NodeSpec origin) {
        return new Overlay.Row(
                List.of(
                        Lsa.typeName(lsa.type()),
                        new Ipv4Address(lsa.id()).toString(),
                        origin == null ? new Ipv4Address(lsa.router()).toString() : origin.name(),
                        LsaText.sequence(lsa)),
                lsa.isMaxAge() ? Style.UNUSED : Style.PLAIN,
                lsa.isMaxAge() ? "It is being flushed." : String.join("\n", LsaText.content(lsa)),
                LsaText.topic(lsa, area));
    }
}
