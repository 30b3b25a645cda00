package hoplab.cli.ospf;

import hoplab.cli.overlay.MapView;
import hoplab.cli.overlay.Overlay;
import hoplab.cli.overlay.Overlay.Style;
import hoplab.node.api.NodeSpec;
import hoplab.router.net.Ipv4Address;
import hoplab.router.ospf.Lsa;
import hoplab.router.ospf.Ospf;
import hoplab.router.ospf.OspfState;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** A router's shortest-path tree in each of its areas, from its own database. */
record ShortestPathMap(OspfView view, AreaRegions areas) implements MapView {
    @Override
    public Title title() {
        return new Title("ospf-tree", "OSPF shortest-path tree", true, false);
    }

    @Override
    public List<Overlay> ofLab() {
        return List.of(areas.overlay());
    }

    @Override
    public List<Overlay> ofNode(String node) {
        OspfState state = view.state(node).orElse(null);
        if (state == null || !view.lab().plan.node(node).isOurRouter()) {
            return List.of(Overlay.of(new Overlay.Table(
                    "The tree of " + node,
                    state == null
                            ? "OSPF does not run in " + node + " at this moment."
                            : "Only the headers of its LSAs are known, so its tree cannot be drawn.",
                    List.of(),
                    List.of())));
        }
        Map<Integer, List<Lsa>> byArea = new TreeMap<>(Integer::compareUnsigned);
        for (OspfState.Entry entry : state.database()) {
            if (entry.area() != null) {
                byArea.computeIfAbsent(entry.area(), _ -> new ArrayList<>()).add(entry.lsa());
            }
        }
        Map<Integer, NodeSpec> routers = view.routersById();
        List<Overlay> parts = new ArrayList<>(List.of(Overlay.of(
                List.of(),
                List.of(new Overlay.Note(node, null, "root", true)),
                new Overlay.Key(Style.PATH, "branch of the tree"))));
        Map<Integer, SpfTree> trees = new LinkedHashMap<>();
        byArea.forEach((area, lsas) ->
                trees.put(area, new SpfTree(lsas, state.routerId().bits())));
        trees.forEach((area, tree) -> parts.add(drawn(node, area, tree, routers, trees.values())));
        return parts;
    }

    private static Overlay drawn(
            String root, int area, SpfTree tree, Map<Integer, NodeSpec> routers, Collection<SpfTree> all) {
        List<Overlay.Line> lines = new ArrayList<>();
        List<Overlay.Note> notes = new ArrayList<>();
        List<Overlay.Row> rows = new ArrayList<>();
        tree.costs.forEach((id, cost) -> {
            NodeSpec router = routers.get(id);
            Set<String> parents = new LinkedHashSet<>();
            for (SpfTree.Branch branch : tree.branches.getOrDefault(id, List.of())) {
                NodeSpec parent = routers.get(branch.parent());
                parents.add(parent == null ? new Ipv4Address(branch.parent()).toString() : parent.name());
                if (parent != null && router != null) {
                    Integer segment = parent.links().stream()
                            .filter(link -> link.address().address().equals(branch.address()))
                            .findFirst()
                            .map(NodeSpec.Link::segment)
                            .orElse(null);
                    lines.add(new Overlay.Line(
                            parent.name(),
                            segment,
                            router.name(),
                            Style.PATH,
                            true,
                            branch.address() == null ? "virtual link" : ""));
                }
            }
            if (router != null && !parents.isEmpty()) {
                boolean inSeveral =
                        all.stream().filter(each -> each.costs.containsKey(id)).count() > 1;
                notes.add(new Overlay.Note(
                        router.name(),
                        null,
                        "cost " + cost + (inSeveral ? " in area " + Ospf.areaName(area) : ""),
                        true));
            }
            rows.add(new Overlay.Row(
                    Style.PLAIN,
                    "",
                    rows.size() + 1,
                    router == null ? new Ipv4Address(id) : router.name(),
                    cost,
                    String.join(", ", parents)));
        });
        return Overlay.joined(List.of(
                Overlay.of(lines, notes),
                Overlay.of(new Overlay.Table(
                        "The tree of " + root + (all.size() > 1 ? ": " + AreaRegions.title(area) : ""),
                        "The routers are in the order in which Dijkstra's algorithm adds them.",
                        List.of("Step", "Router", "Cost", "Parent"),
                        rows))));
    }
}
