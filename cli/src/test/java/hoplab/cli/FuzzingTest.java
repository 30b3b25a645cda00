package hoplab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hoplab.cli.capture.Decoder;
import hoplab.cli.tables.TableFile;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.rip.Rip;
import hoplab.router.table.Route;
import hoplab.router.table.RouteType;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A short seeded run of the fuzz targets, and the inputs that have once broken them. */
class FuzzingTest {
    private static final int MUTANTS = 400;
    private static final int PACKET_MUTANTS = 20_000;

    static Set<String> targets() {
        return Fuzzing.TARGETS.keySet();
    }

    @ParameterizedTest
    @MethodSource("targets")
    void mutatedSeedsAreReadOrRefused(String target) {
        SplittableRandom random = new SplittableRandom(1);
        List<byte[]> seeds = Fuzzing.seeds(target);
        for (int mutant = 0;
                mutant
                        < (target.equals("packet")
                                ? PACKET_MUTANTS
                                : target.matches("ospf|bgp") ? PACKET_MUTANTS / 4 : MUTANTS);
                mutant++) {
            byte[] input = seeds.get(mutant % seeds.size()).clone();
            for (int change = random.nextInt(4); change >= 0; change--) {
                input[random.nextInt(input.length)] =
                        random.nextBoolean() ? (byte) random.nextInt() : input[random.nextInt(input.length)];
            }
            assertThatCode(() -> Fuzzing.run(target, input))
                    .as(new String(input, UTF_8))
                    .doesNotThrowAnyException();
        }
    }

    @Test
    void aLineOfControlCharactersIsNoRow() {
        assertThat(TableFile.parse("10.0.0.0/24\n\u001d", "R1.txt").rows()).hasSize(1);
    }

    @Test
    void thePacketTargetNoticesARouteThatTheFrameDoesNotOffer() {
        byte[] update = Fuzzing.seeds("packet").stream()
                .filter(frame -> Decoder.lines(frame).getFirst().startsWith("10.0.1.2 >")
                        && Decoder.lines(frame).contains("10.0.7.0/24 metric 1"))
                .findFirst()
                .orElseThrow();
        IntFunction<List<Route>> learnedWith = metric -> List.of(
                new Route(Prefix.parse("10.0.1.0/24"), 1, null, 0, RouteType.CONNECTED),
                new Route(Prefix.parse("10.0.2.0/24"), 1, null, 1, RouteType.CONNECTED),
                new Route(Prefix.parse("10.0.7.0/24"), metric, Ipv4Address.parse("10.0.1.2"), 0, Rip.ROUTE));

        Fuzzing.requireJustified(learnedWith.apply(2), update);
        assertThatThrownBy(() -> Fuzzing.requireJustified(learnedWith.apply(3), update))
                .hasMessageContaining("offered by the frame");
    }
}
