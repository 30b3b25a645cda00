package hoplab.cli.ospf;

import static java.util.Objects.requireNonNull;

import hoplab.cli.overlay.Overlay;
import hoplab.cli.plan.Plan;
import hoplab.node.api.NodeSpec;
import hoplab.router.RouterConfig;
import hoplab.router.ospf.AreaOptions;
import hoplab.router.ospf.Ospf;
import hoplab.router.ospf.OspfSettings;
import hoplab.router.ospf.OspfState;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The areas as regions of the map, and the roles of the routers at their borders. */
record AreaRegions(OspfView view) {
    Overlay overlay() {
        Map<Integer, Set<String>> nodes = new TreeMap<>(Integer::compareUnsigned);
        Map<Integer, Set<Integer>> segments = new HashMap<>();
        Map<Integer, AreaOptions.Type> types = new HashMap<>();
        List<List<Plan.Member>> members = view.lab().plan.members();
        for (NodeSpec router : view.lab().plan.routers()) {
            for (NodeSpec.Link link : router.links()) {
                OspfSettings settings = Ospf.settings(router.interfaceOf(link));
                if (settings != null) {
                    Set<String> names = nodes.computeIfAbsent(settings.area(), _ -> new LinkedHashSet<>());
                    names.add(router.name());
                    members.get(link.segment()).stream()
                            .map(Plan.Member::node)
                            .filter(node -> node.router() == null)
                            .forEach(host -> names.add(host.name()));
                    segments.computeIfAbsent(settings.area(), _ -> new TreeSet<>())
                            .add(link.segment());
                    types.putIfAbsent(
                            settings.area(),
                            Ospf.options(requireNonNull(router.router()))
                                    .area(settings.area())
                                    .type());
                }
            }
        }
        List<Overlay.Region> regions = new ArrayList<>();
        nodes.forEach((area, names) -> regions.add(new Overlay.Region(
                title(area)
                        + switch (requireNonNull(types.get(area))) {
                            case NORMAL -> area == Ospf.BACKBONE && nodes.size() > 1 ? " (backbone)" : "";
                            case STUB -> " (stub)";
                            case NSSA -> " (NSSA)";
                        },
                List.copyOf(names),
                List.copyOf(requireNonNull(segments.get(area))),
                false)));
        return Overlay.of(regions);
    }

    /** As in "ABR, ASBR"; empty for a router inside an area. */
    String roles(NodeSpec router) {
        RouterConfig config = requireNonNull(router.router());
        boolean border =
                view.state(router.name()).filter(OspfState::borderRouter).isPresent();
        boolean boundary = Ospf.TYPE.runsIn(config) && Ospf.options(config).redistributes();
        return (border ? "ABR" : "") + (border && boundary ? ", " : "") + (boundary ? "ASBR" : "");
    }

    static String title(int area) {
        return "Area " + Ospf.areaName(area);
    }
}
