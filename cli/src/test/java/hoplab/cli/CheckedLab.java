package hoplab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import hoplab.cli.expect.ShortestPaths;
import hoplab.cli.explain.Why;
import hoplab.cli.io.Interruption;
import hoplab.cli.io.Terminal;
import hoplab.cli.plan.Fault;
import hoplab.cli.plan.Plan;
import hoplab.cli.plan.Target;
import hoplab.cli.sim.SimLab;
import hoplab.cli.tables.ExpectedTables;
import hoplab.node.api.NodeReport;
import hoplab.router.net.Prefix;
import hoplab.router.ospf.Lsa;
import hoplab.router.ospf.Ospf;
import hoplab.router.ospf.OspfState;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** A lab in virtual time. Each time that it settles, its tables are compared with the computed ones. */
final class CheckedLab {
    final SimLab running;

    CheckedLab(String yaml) {
        running = new SimLab(Labs.parse(yaml).withRecording(), 1, null, Terminal.silent(), new Interruption());
        settle();
    }

    CheckedLab settle() {
        running.awaitSettled(Duration.ofMinutes(30));
        Plan plan = running.configured().plan();
        Labs.assertMatches(
                Labs.tablesOf(running),
                ExpectedTables.computed(plan, new ShortestPaths(plan, running.faults()).tables()));
        return this;
    }

    CheckedLab configure(String router, String... lines) {
        assertThat(running.change(
                                router,
                                Stream.concat(Stream.of("configure"), Stream.of(lines))
                                        .toList())
                        .reason())
                .isNull();
        return settle();
    }

    CheckedLab cut(String... place) {
        running.inflict(new Fault.Cut(Target.of(running.lab().plan(), List.of(place)), false));
        return settle();
    }

    /** As in "3 10.0.0.2 ospf" or "1 10.0.0.2 ebgp 65002", or "none". */
    String route(String router, String prefix) {
        return Labs.rows(Labs.tablesOf(running), router).stream()
                .map(row -> row.split(" ", -1))
                .filter(cells -> cells[0].equals(prefix))
                .map(cells -> cells[1] + " " + cells[2] + " "
                        + String.join(" ", List.of(cells).subList(4, cells.length)))
                .findFirst()
                .orElse("none");
    }

    OspfState state(String router) {
        return Ospf.state(running.observe(NodeReport.Detail.ALL).get(router).router());
    }

    /** Those of a type that are in use. */
    List<Lsa> lsas(String router, int type) {
        return state(router).database().stream()
                .map(OspfState.Entry::lsa)
                .filter(lsa -> lsa.type() == type && !lsa.isMaxAge())
                .toList();
    }

    String why(String router, String prefix) {
        return Why.of(running).explain(router, Prefix.parse(prefix)).text();
    }
}
