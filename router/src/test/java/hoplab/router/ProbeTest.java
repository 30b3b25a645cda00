package hoplab.router;

import static hoplab.router.RouterFixture.A;
import static hoplab.router.RouterFixture.ETH0;
import static hoplab.router.RouterFixture.FAR;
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

    private final RouterFixture fixture =
            RouterFixture.started(RouterFixture.config(null, RouterFixture.staticRoute(FAR, A, 1)));

    @Test
    void anErrorOrAReplyIsMatchedToItsProbe() {
        fixture.router.probe(Ipv4Address.parse(TARGET), 3, 77, fixture.now);
        assertThat(fixture.icmp()).containsExactly("8/0 from 10.0.1.1 to " + TARGET);
        assertThat(fixture.sent.getFirst().ttl()).isEqualTo(3);
        byte[] probe = fixture.sent.getFirst().raw();
        fixture.packet(Wire.icmp("172.20.0.1", ETH0, 11, 60, Arrays.copyOfRange(probe, 14, 42)));

        byte[] echo = Arrays.copyOfRange(probe, 34, probe.length);
        ByteBuffer.wrap(echo).putInt(0, 0).putShort(2, (short) Wire.checksum(echo, 0, echo.length, 0));
        fixture.packet(Wire.ipv4(TARGET, ETH0, Wire.ICMP, 59, echo));
        assertThat(fixture.probeAnswers)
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
        fixture.router.probe(Ipv4Address.parse(destination), 64, 77, fixture.now);
        fixture.pass(3_000);
        assertThat(fixture.probeAnswers).containsExactly(answer(from, kind, 64));
    }

    @Test
    void theAnswerToAProgramsPingIsLeftToIt() {
        fixture.hasPrograms = true;
        fixture.packet(Wire.icmp(A, ETH0, 0, 64, new byte[8]));
        fixture.packet(Wire.icmp(A, ETH0, 11, 64, new byte[8]));
        assertThat(fixture.probeAnswers).isEmpty();
        assertThat(fixture.deliveredToPrograms).hasSize(2);
    }

    private static ProbeAnswer answer(String from, ProbeAnswer.Kind kind, int ttl) {
        return new ProbeAnswer(77, Ipv4Address.parse(from), kind, ttl);
    }
}
