package hoplab.cli.ospf;

import hoplab.cli.labfile.Fields;
import hoplab.cli.labfile.StateCheckReader;
import hoplab.cli.plan.Plan;
import hoplab.cli.plan.StateCheck;
import hoplab.cli.plan.Target;
import hoplab.router.ospf.NeighbourState;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Reads the checks of a neighbour's state and of an election's result. */
final class OspfCheckReader implements StateCheckReader {
    @Override
    public List<String> keys() {
        return List.of("neighbour", "state", "dr", "bdr");
    }

    @Override
    public StateCheck read(Plan plan, Fields fields, Supplier<Target> place) {
        boolean ofElection = fields.get("dr") != null || fields.get("bdr") != null;
        if (ofElection == (fields.get("neighbour") != null)
                || Stream.of(ofElection ? List.of("state") : List.of("segment", "between"))
                        .flatMap(List::stream)
                        .anyMatch(key -> fields.get(key) != null)) {
            throw new IllegalArgumentException(
                    "write it as `expect: {router: R1, neighbour: R2, state: full}`, or as `expect: {segment: 10.0.0.0/24, dr: R1, bdr: R2}`");
        }
        if (ofElection) {
            Target target = place.get();
            Function<String, String> member = name -> {
                if (!name.equals(ElectionCheck.NOBODY)
                        && new Target(target.requireSegment(), null)
                                .ends(plan).stream()
                                        .noneMatch(end -> end.node()
                                                .equals(plan.require(name).name()))) {
                    throw new IllegalArgumentException(name + " is not on that segment");
                }
                return name;
            };
            return new ElectionCheck(
                    target.requireSegment(),
                    target.end() == null
                            ? null
                            : plan.requireTable(target.end().node()).name(),
                    fields.parse("dr", "a router, or none", member),
                    fields.parse("bdr", "a router, or none", member));
        }
        fields.require("router");
        return new NeighbourCheck(
                fields.parse(
                        "router", "a router", name -> plan.requireTable(name).name(), ""),
                fields.parse("neighbour", "a router", name -> router(plan, name), ""),
                fields.get("interface") == null
                        ? null
                        : Objects.requireNonNull(place.get().end()).name(),
                fields.parse(
                        "state",
                        "a state such as full",
                        text -> NeighbourState.named(text)
                                .orElseThrow(() -> new IllegalArgumentException(
                                        "expected one of down, init, 2-way, exstart, exchange, loading, full, but found '"
                                                + text + "'")),
                        NeighbourState.FULL));
    }

    private static String router(Plan plan, String name) {
        if (plan.require(name).router() == null) {
            throw new IllegalArgumentException(name + " is a host, not a router");
        }
        return name;
    }
}
