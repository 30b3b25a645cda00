package hoplab.router;

import static hoplab.router.RouterFixture.A;
import static hoplab.router.RouterFixture.B;
import static org.assertj.core.api.Assertions.assertThat;

import hoplab.router.ip.DropReason;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IpDetailsTest {
    private static final HexFormat HEX = HexFormat.of();

    private final RouterFixture fixture = RouterFixture.started();

    /** RFC 791 3.1; RFC 1812 5.3.13. The router's clock stands at 2,000 ms, which is 07d0. */
    @ParameterizedTest
    @CsvSource({
        "070b04000000000000000000, 070b080a0002010000000000",
        "07070801020304 00, 07070801020304 00",
        "44080500 00000000, 44080900 000007d0",
        "440c0501 0000000000000000, 440c0d01 0a000201000007d0",
        "440c0503 0a00010100000000, 440c0d03 0a000101000007d0",
        "440c0503 0909090900000000, 440c0503 0909090900000000",
        "44080920 00000001, 44080930 00000001",
        "0101 9e04abcd 0000, 0101 9e04abcd 0000"
    })
    void routeAndTimeAreRecordedAndOtherOptionsPass(String before, String after) {
        fixture.packet(withOptions(before, B, new byte[8]));
        Sent sent = fixture.sent.getFirst();
        assertThat(HEX.formatHex(sent.raw(), 34, sent.raw().length - 8)).isEqualTo(after.replace(" ", ""));
        assertThat(sent.hasRightIpChecksum()).isTrue();
    }

    /** RFC 1812 4.3.3.5 and 5.3.13.4; RFC 7126 4.3. */
    @ParameterizedTest
    @CsvSource({
        "01 0709 04, 12/0, 21",
        "9e000000, 12/0, 20",
        "07030000, 12/0, 20",
        "01010144, 12/0, 23",
        "830704 0a000202 00, 3/5, 0"
    })
    void aBrokenOptionIsPointedAtAndASourceRouteRefused(String options, String error, int pointer) {
        fixture.packet(withOptions(options, B, new byte[8]));
        assertThat(fixture.icmp()).containsExactly(error + " from 10.0.1.1 to 10.0.1.2");
        assertThat(fixture.sent).singleElement().matches(sent -> sent.bytes().get(38) == pointer);
    }

    /** RFC 791 3.2. */
    @Test
    void laterFragmentsKeepOnlyTheCopiedOptions() {
        fixture.packet(withOptions("9e04abcd 1e04abcd", B, new byte[1_500]));
        assertThat(fixture.sent)
                .extracting(sent -> HEX.formatHex(sent.raw(), 34, 42))
                .containsExactly("9e04abcd1e04abcd", "9e04abcd01010101");
    }

    /** RFC 1812 5.2.2. */
    @Test
    void aBadHeaderIsDroppedInSilenceAndPaddingIsTrimmed() {
        byte[] good = Wire.ipv4(A, B, 99, 9, new byte[2]);
        for (int first : List.of(0x65, 0x44, 0x46)) {
            byte[] bad = Arrays.copyOf(good, 46);
            bad[0] = (byte) first;
            fixture.packet(Wire.resealed(bad));
        }
        byte[] damaged = good.clone();
        damaged[4] ^= 1;
        fixture.packet(damaged);
        assertThat(fixture.drops)
                .containsExactly(
                        DropReason.BAD_IP_HEADER,
                        DropReason.BAD_IP_HEADER,
                        DropReason.BAD_IP_HEADER,
                        DropReason.BAD_CHECKSUM);
        fixture.packet(Arrays.copyOf(good, 46));
        assertThat(fixture.sent).singleElement().matches(sent -> sent.raw().length == 14 + 22);
    }

    /** RFC 1812 4.3.2.8. */
    @Test
    void errorsAreLimitedToAHundredASecond() {
        IntStream.range(0, 150).forEach(_ -> fixture.packet(Wire.ipv4(A, B, 99, 1, new byte[8])));
        assertThat(fixture.icmp()).hasSize(100);
        assertThat(fixture.state().drops())
                .containsEntry("icmp-rate-limit", 50L)
                .containsEntry("ttl-expired", 150L);
        fixture.forget().pass(200);
        IntStream.range(0, 150).forEach(_ -> fixture.packet(Wire.ipv4(A, B, 99, 1, new byte[8])));
        assertThat(fixture.icmp()).hasSize(20);
    }

    /** RFC 768. One of the asker's ports makes the sum zero. */
    @Test
    void aComputedUdpChecksumOfZeroIsSentAsOnes() {
        fixture.rip(A, 1, Wire.wholeTableRequest());
        int port = 1 + (fixture.sent.getFirst().bytes().getShort(40) & 0xffff);
        fixture.forget().rip(A, port, Wire.wholeTableRequest());
        assertThat(fixture.sent.getFirst().bytes().getShort(40)).isEqualTo((short) 0xffff);
    }

    private static byte[] withOptions(String hex, String destination, byte[] payload) {
        byte[] options = HEX.parseHex(hex.replace(" ", ""));
        byte[] packet = Wire.ipv4(
                A,
                destination,
                99,
                9,
                ByteBuffer.allocate(options.length + payload.length)
                        .put(options)
                        .put(payload)
                        .array());
        packet[0] = (byte) (0x45 + options.length / 4);
        return Wire.resealed(packet);
    }
}
