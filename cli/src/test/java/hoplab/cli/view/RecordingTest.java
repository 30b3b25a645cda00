package hoplab.cli.view;

import static org.assertj.core.api.Assertions.assertThat;

import hoplab.cli.Labs;
import hoplab.cli.io.Interruption;
import hoplab.cli.io.Terminal;
import hoplab.cli.io.TextFiles;
import hoplab.cli.plan.Fault;
import hoplab.cli.plan.Lab;
import hoplab.cli.runtime.RemoteLab;
import hoplab.cli.runtime.RunningLab;
import hoplab.cli.sim.SimLab;
import hoplab.node.api.Event;
import hoplab.node.api.Faults;
import hoplab.node.api.NodeReport;
import hoplab.node.api.TableRow;
import hoplab.router.net.Prefix;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordingTest {
    @TempDir
    Path folder;

    @Test
    void aFullHistoryStaysBoundedAndKnowsEveryRoute() {
        EventHistory timeline = new EventHistory(10);
        Prefix steady = Prefix.parse("10.0.0.0/24");
        timeline.add(route(0, steady, 7));
        for (int at = 1; at <= 1_000; at++) {
            timeline.add(route(at, Prefix.DEFAULT, at));
            timeline.add(new EventHistory.FaultPeriod(at, Faults.NONE));
        }
        EventHistory.Part whole = timeline.after(EventHistory.Cursor.START);
        assertThat(whole.events()).hasSizeLessThanOrEqualTo(12);
        assertThat(whole.eras()).hasSizeLessThanOrEqualTo(12);
        assertThat(whole.startMillis()).isGreaterThan(980);
        assertThat(timeline.routes().map(event -> event.route().metric())).containsExactlyInAnyOrder(7, 1_000);
        assertThat(timeline.after(whole.next()).events()).isEmpty();
        assertThat(timeline.after(new EventHistory.Cursor(0, 5, 1, 0, 0)).events())
                .isEqualTo(whole.events());
    }

    @Test
    void whatTheJournalsHaveMissedIsMendedFromTheTables() {
        Lab lab = Labs.bundled("two-routers");
        SimLab running = new SimLab(lab, 1, null, Terminal.silent(), new Interruption());
        running.inflict(new Fault.Power("H1", false));
        running.pass(1_000);
        EventHistory timeline = new EventHistory(100);
        timeline.add(route(0, Prefix.DEFAULT, 3));
        HistoryReconciler reconciler = new HistoryReconciler(lab.plan(), timeline);
        List<Event> gaps = reconciler.gaps(running.observe(NodeReport.Detail.ALL), 1_000);
        assertThat(gaps).filteredOn(event -> event.route() != null).hasSize(6);
        assertThat(gaps)
                .extracting(Event::text)
                .contains("does not answer")
                .anyMatch(text -> text.startsWith("lost    0.0.0.0/0"));
        gaps.forEach(timeline::add);
        assertThat(reconciler.gaps(running.observe(NodeReport.Detail.ALL), 1_000))
                .isEmpty();
    }

    @Test
    void aReportHoldsNoKeyAndNoDigest() {
        Lab lab = Labs.parse("""
                routers:
                  A: {interfaces: [10.0.0.1/24], rip: {auth: {type: plain, key: open-sesame}}}
                  B: {interfaces: [10.0.0.2/24], rip: {auth: {type: hmac-sha256, key-id: 1, key: open-sesame}}}
                """).withRecording();
        SimLab running = new SimLab(lab, 1, null, Terminal.silent(), new Interruption());
        try (Recording recording = new Recording(running, lab, null)) {
            running.pass(40_000);
            Report.write(recording, folder.resolve("report.html"));
            assertThat(TextFiles.read(folder.resolve("report.html")))
                    .doesNotContain("open-sesame")
                    .contains("\"base64\"");
            assertThat(recording.timeline.after(EventHistory.Cursor.START).messages())
                    .hasSizeGreaterThan(3)
                    .allSatisfy(message -> {
                        byte[] bytes = Base64.getDecoder().decode(message.base64());
                        assertThat(
                                        message.node().equals("A")
                                                ? Arrays.copyOfRange(bytes, 8, 24)
                                                : Arrays.copyOfRange(bytes, bytes.length - 32, bytes.length))
                                .containsOnly(0);
                    });
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"two-routers", "areas", "bgp-policy", "shared-tree"})
    void theSameRunMakesTheSameReportAndAnotherRunHasAnotherNonce(String name) {
        String report = report(name, 1);
        assertThat(report.equals(report(name, 1))).as("the reports are equal").isTrue();
        assertThat(nonce(report(name, 2))).isNotEqualTo(nonce(report));
    }

    private String report(String name, long seed) {
        Lab lab = Labs.bundled(name).withRecording();
        SimLab running = new SimLab(lab, seed, null, Terminal.silent(), new Interruption());
        try (Recording recording = new Recording(running, lab, null)) {
            running.pass(40_000);
            Report.write(recording, folder.resolve("report.html"));
            return TextFiles.read(folder.resolve("report.html"));
        }
    }

    private static String nonce(String page) {
        return Pattern.compile("'nonce-([^']+)'")
                .matcher(page)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }

    /** A real lab is polled, so the snapshot of a change is later than the change. The page asks once, at any time between. */
    @Test
    void aLiveLabIsExplainedAsItIsNowFromItsLastChangeOn() {
        Lab lab = Labs.bundled("two-routers");
        SimLab virtual = new SimLab(lab, 1, null, Terminal.silent(), new Interruption());
        virtual.pass(1_000);
        RemoteLab live = (RemoteLab) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {RemoteLab.class},
                (_, method, arguments) -> RunningLab.class
                        .getMethod(method.getName(), method.getParameterTypes())
                        .invoke(virtual, arguments));
        try (Recording recording = new Recording(live, lab, null)) {
            synchronized (recording) {
                virtual.inflict(new Fault.Power("R2", false));
                virtual.pass(200);
                recording.catchUp();

                assertThat(recording
                                .snapshotAt(recording.timeline.lastMillis() + 1)
                                .orElseThrow()
                                .faults()
                                .stopped())
                        .containsExactly("R2");
            }
        }
    }

    private static Event route(long atMillis, Prefix prefix, int metric) {
        return new Event(
                atMillis,
                "R1",
                Event.Kind.ROUTE,
                prefix,
                new TableRow(prefix, metric, List.of(), List.of("eth0"), "rip"),
                "advertised",
                "changed");
    }
}
