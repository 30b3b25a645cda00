package hoplab.cli.view;

import static org.assertj.core.api.Assertions.assertThat;

import hoplab.cli.Labs;
import hoplab.cli.io.Interruption;
import hoplab.cli.io.Terminal;
import hoplab.cli.overlay.MapView;
import hoplab.cli.overlay.Overlay;
import hoplab.cli.plan.Lab;
import hoplab.cli.sim.SimLab;
import hoplab.node.api.NodeSpec;
import hoplab.router.net.Prefix;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayOverlaysTest {
    @ParameterizedTest
    @ValueSource(strings = {"bgp-policy", "hot-potato", "areas", "dr-election"})
    void aReplayShowsWhatTheLivePageShowed(String name) {
        Lab lab = Labs.bundled(name).withRecording();
        SimLab running = new SimLab(lab, 1, null, Terminal.silent(), new Interruption());
        try (Recording recording = new Recording(running, lab, null)) {
            running.pass(2_000);
            ReplayOverlays.Kept kept = new ReplayOverlays(recording).workOut();
            for (long at : List.of(5L, 11L, 17L, 30L, 1_000L, 2_000L)) {
                ReplayOverlays.Moment moment = kept.moments().reversed().stream()
                        .filter(each -> each.atMillis() <= at)
                        .findFirst()
                        .orElseThrow();
                assertThat(moment.views()).isNotEmpty();
                for (MapView view : recording.views(recording.stateAt(at))) {
                    for (NodeSpec router : lab.plan().routers()) {
                        for (Prefix prefix : recording.prefixes()) {
                            Stream<Overlay> replayed = Stream.of(
                                            router.name() + "\n" + prefix, "\n" + prefix, router.name() + "\n", "\n")
                                    .flatMap(key ->
                                            moment
                                                    .parts()
                                                    .getOrDefault(view.title().name() + "\n" + key, List.of())
                                                    .stream())
                                    .map(kept.parts()::get);
                            assertThat(replayed)
                                    .as("%s, %s at %d ms", router.name(), prefix, at)
                                    .isEqualTo(view.parts(router.name(), prefix));
                        }
                    }
                }
            }
        }
    }
}
