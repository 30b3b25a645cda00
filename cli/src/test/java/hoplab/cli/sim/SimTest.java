package hoplab.cli.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hoplab.cli.Labs;
import hoplab.cli.expect.ShortestPaths;
import hoplab.cli.io.Failure;
import hoplab.cli.io.Interruption;
import hoplab.cli.io.Terminal;
import hoplab.cli.plan.Lab;
import hoplab.cli.runtime.History;
import hoplab.cli.tables.ExpectedTables;
import hoplab.cli.tables.Tables;
import hoplab.node.api.Settling;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimTest {
    @ParameterizedTest
    @ValueSource(longs = {0, 1, 2, 3, -7})
    void theTenRouterLabSettlesToTheRecordedTables(long seed) {
        Lab lab = Labs.bundled("ten-routers");
        Labs.assertMatches(
                Labs.tablesOf(settled(lab, seed)),
                ExpectedTables.read(lab.expectedTables().orElseThrow()));
    }

    @Test
    void aSeedFixesEveryFrameAndItsTime() {
        assertThat(trace(5)).hasSizeGreaterThan(200).isEqualTo(trace(5)).isNotEqualTo(trace(6));
    }

    @Property(seed = "5", tries = 150, shrinking = ShrinkingMode.OFF)
    void aRandomLabSettlesToItsShortestPathsAndStaysThere(@ForAll long seed, @ForAll boolean wrongMasks) {
        Lab lab = Labs.parse(new RandomLab(new SplittableRandom(seed), wrongMasks).yaml());
        ExpectedTables expected;
        try {
            expected = Labs.computed(lab);
        } catch (Failure unpredictable) {
            Assume.that(!wrongMasks);
            throw unpredictable;
        }
        assertAtFixedPoint(settled(lab, seed), expected);
    }

    @Property(seed = "7", tries = 200, shrinking = ShrinkingMode.OFF)
    void withEveryOptionARandomLabSettlesToWhatIsExpectedOrIsCalledUnpredictable(@ForAll long seed) {
        Lab lab = Labs.parse(new RandomLab(new SplittableRandom(seed), seed % 5 == 0, true).yaml());
        SimLab running = settled(lab, seed);
        ExpectedTables expected;
        try {
            expected = Labs.computed(lab);
        } catch (Failure unpredictable) {
            assertThat(unpredictable).hasMessageContaining("cannot be predicted");
            Assume.that(false);
            return;
        }
        assertAtFixedPoint(running, expected);
        // With ECMP everywhere, no path is left to chance.
        if (lab.plan().routers().stream()
                .allMatch(router -> router.router().options().ecmp())) {
            assertThat(Labs.tablesOf(running).text())
                    .isEqualTo(new ShortestPaths(lab.plan()).tables().text());
        }
    }

    @Property(seed = "6", tries = 100, shrinking = ShrinkingMode.OFF)
    void afterInterfacesFailALabSettlesAsIfTheyHadNeverBeenThere(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        RandomLab shape = new RandomLab(random, false);
        Lab lab = Labs.parse(shape.yaml());
        SimLab running = settled(lab, seed);
        for (int faults = random.nextInt(1, 4); faults > 0; faults--) {
            RandomLab.Plug plug = shape.plugs.remove(random.nextInt(shape.plugs.size()));
            int port = lab.plan().routers().get(plug.router()).router().portNamed(plug.name());
            running.network().setLinkUp("R" + plug.router(), port, false);
            running.network().runUntil(running.network().nowMillis() + random.nextInt(40_000));
        }
        running.awaitSettled(Settling.defaultLimit(lab.plan().routers()));
        assertAtFixedPoint(running, Labs.computed(Labs.parse(shape.yaml())));
    }

    @Test
    void waitingEndsAtTheLimitAndSaysWhatIsStillOpen() {
        SimLab running = settled(Labs.bundled("two-routers"), 1);
        running.network().setLinkUp("R2", 1, false);
        assertThatThrownBy(() -> running.awaitSettled(Duration.ofSeconds(60)))
                .hasMessageContainingAll("did not settle within 60.0 s", "R1's route to 10.0.2.0/24 times out in");
    }

    private static void assertAtFixedPoint(SimLab running, ExpectedTables expected) {
        Tables settled = Labs.tablesOf(running);
        Labs.assertMatches(settled, expected);
        History history = new History(running);
        history.poll();
        running.network().runUntil(running.network().nowMillis() + 400_000);
        assertThat(history.poll()).as("changes after it had settled").isEmpty();
        assertThat(Labs.tablesOf(running)).isEqualTo(settled);
    }

    private static SimLab settled(Lab lab, long seed) {
        return (SimLab) new SimRuntime(seed, Terminal.ofProcess(), new Interruption())
                .up(
                        lab,
                        running -> running.awaitSettled(
                                Settling.defaultLimit(lab.plan().routers())));
    }

    private static List<String> trace(long seed) {
        List<String> frames = new ArrayList<>();
        new Network(
                        Labs.bundled("ten-routers").plan(),
                        seed,
                        (at, segment, frame) -> frames.add(
                                at + " " + segment + " " + HexFormat.of().formatHex(frame)))
                .runUntil(120_000);
        return frames;
    }
}
