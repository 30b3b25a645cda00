package hoplab.router;

import static hoplab.router.Bench.A;
import static hoplab.router.Bench.ETH0;
import static hoplab.router.Bench.FAR;
import static org.assertj.core.api.Assertions.assertThat;

import hoplab.router.ip.ProbeAnswer;
import hoplab.router.net.Ipv4Address;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The router's own echo requests. */
class ProbeTest {
    private static final String TARGET = "172.20.0.9";

    private final Bench bench = Bench.started(Bench.config(null, Bench.staticRoute(FAR, A, 1)));

    @Test
    void anErrorOrAReplyIsMatchedToItsProbe() {
        bench.router.probe(Ipv4Address.parse(TARGET), 3, 77, bench.now);
        assertThat(bench.icmp()).containsExactly("8/0 from 10.0.1.1 to " + TARGET);
        assertThat(bench.sent.getFirst().ttl()).isEqualTo(3);
        byte[] probe = bench.sent.getFirst().raw();
        bench.packet(Wire.icmp("172.20.0.1", ETH0, 11, 60, Arrays.copyOfRange(probe, 14, 42)));

        byte[] echo = Arrays.copyOfRange(probe, 34, probe.length);
        ByteBuffer.wrap(echo).putInt(0, 0).putShort(2, (short) Wire.checksum(echo, 0, echo.length, 0));
        bench.packet(Wire.ipv4(TARGET, ETH0, Wire.ICMP, 59, echo));
        assertThat(bench.probeAnswers)
                .containsExactly(
                        answer("172.20.0.1", ProbeAnswer.Kind.TIME_EXCEEDED, 60),
                        answer(TARGET, ProbeAnswer.Kind.REPLY, 59));
    }

    @ParameterizedTest
    @CsvSource({
        "10.0.2.1, 10.0.2.1, REPLY",
        "172.31.0.1, 10.0.1.1, NET_UNREACHABLE",
        "10.0.2.99, 10.0.2.1, HOST_UNREACHABLE"
    })
    void theRouterItselfAnswersWhereTheProbeGoesNoFurther(String destination, String from, ProbeAnswer.Kind kind) {
        bench.router.probe(Ipv4Address.parse(destination), 64, 77, bench.now);
        bench.pass(3_000);
        assertThat(bench.probeAnswers).containsExactly(answer(from, kind, 64));
    }

    @Test
    void theAnswerToAProgramsPingIsLeftToIt() {
        bench.hasPrograms = true;
        bench.packet(Wire.icmp(A, ETH0, 0, 64, new byte[8]));
        bench.packet(Wire.icmp(A, ETH0, 11, 64, new byte[8]));
        assertThat(bench.probeAnswers).isEmpty();
        assertThat(bench.deliveredToPrograms).hasSize(2);
    }

    private static ProbeAnswer answer(String from, ProbeAnswer.Kind kind, int ttl) {
        return new ProbeAnswer(77, Ipv4Address.parse(from), kind, ttl);
    }
}
