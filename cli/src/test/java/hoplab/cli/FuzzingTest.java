package hoplab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import hoplab.cli.tables.TableFile;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A short seeded run of the fuzz targets, and the inputs that have once broken them. */
class FuzzingTest {
    private static final int MUTANTS = 400;

    static Set<String> targets() {
        return Fuzzing.TARGETS.keySet();
    }

    @ParameterizedTest
    @MethodSource("targets")
    void mutatedSeedsAreReadOrRefused(String target) {
        SplittableRandom random = new SplittableRandom(1);
        List<byte[]> seeds = Fuzzing.seeds(target);
        for (int mutant = 0; mutant < MUTANTS; mutant++) {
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
}
