package hoplab.router;

import static hoplab.router.RouterFixture.A;
import static hoplab.router.RouterFixture.A2;
import static hoplab.router.RouterFixture.FAR;
import static org.assertj.core.api.Assertions.assertThat;

import hoplab.router.ip.DropReason;
import hoplab.router.rip.Key;
import hoplab.router.rip.RipSettings;
import hoplab.router.rip.RipText;
import hoplab.testing.Needs;
import hoplab.testing.Pcap;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class RipAuthenticationTest {
    private static final long START = 1_800_000_000;
    private static final Map<Integer, String> SECRETS =
            Map.of(1, "abcdefghijklmnop", 2, "fifteen-letters", 3, "x".repeat(70), 4, "y".repeat(30));
    private static final Signer MD5 = new Signer(Key.Type.MD5, 1, SECRETS.get(1));

    /** RFC 2453 4.1; RFC 4822 2.1, 2.4 and 2.5; requests too, as in RFC 4822 2.3. */
    @ParameterizedTest
    @CsvSource({
        "PLAIN, 1",
        "PLAIN, 2",
        "MD5, 1",
        "MD5, 2",
        "HMAC_SHA1, 2",
        "HMAC_SHA1, 4",
        "HMAC_SHA256, 1",
        "HMAC_SHA384, 3",
        "HMAC_SHA512, 3"
    })
    void signsAndAcceptsExactlyTheBytesOfTheRfc(Key.Type type, int secret) {
        RouterFixture fixture = fixture(key(type, 7, secret));
        Signer peer = new Signer(type, 7, SECRETS.get(secret));
        assertThat(message(fixture.sent.getFirst())).isEqualTo(peer.sign(START, Wire.wholeTableRequest()));
        fixture.forget().rip(A, 520, peer.sign(0, Wire.wholeTableRequest()));
        assertThat(message(fixture.responses(0).getFirst()))
                .isEqualTo(peer.sign(START, Wire.rip(2, 2, Wire.entry("10.0.2.0/24", 1))));
        fixture.rip(A, 520, peer.sign(0, offer(3)));
        assertThat(fixture.route(FAR)).isEqualTo("4 via " + A);
    }

    /** RFC 2453 3.6 and 4.1. */
    @ParameterizedTest
    @CsvSource({"PLAIN, 24", "MD5, 23", "HMAC_SHA1, 22", "HMAC_SHA256, 22", "HMAC_SHA384, 21", "HMAC_SHA512, 20"})
    void authenticationLeavesRoomForFewerEntries(Key.Type type, int entries) {
        RouterFixture fixture = fixture(key(type, 1, 1));
        byte[][] routes = IntStream.range(0, entries + 1)
                .mapToObj(n -> Wire.entry("172.20." + n + ".0/24", 1))
                .toArray(byte[][]::new);
        fixture.forget().rip(A, 520, new Signer(type, 1, SECRETS.get(1)).sign(0, Wire.rip(2, 2, routes)));
        assertThat(fixture.responses(1))
                .extracting(
                        sent -> RipText.describe(ByteBuffer.wrap(message(sent))).size() - 1)
                .containsExactly(entries, 1);
    }

    /** RFC 2453 4.1 and 5.2; RFC 4822 3.2. */
    @Test
    void whatIsNotSignedWithTheKeyOfItsIdIsDropped() {
        RouterFixture fixture =
                fixture(key(Key.Type.MD5, 1, 1), key(Key.Type.HMAC_SHA1, 2, 2)).forget();
        byte[] late = Wire.rip(2, 2, Wire.entry(FAR, 1), Wire.entry(0xffff, 2, "1.2.3.4", "5.6.7.8", "0.0.0.0", 0));
        Stream.of(
                        offer(1),
                        late,
                        Wire.rip(2, 1, Wire.entry(2, 0, "172.20.0.0", "0.0.0.0", "0.0.0.0", 1)),
                        new Signer(Key.Type.PLAIN, 1, SECRETS.get(1)).sign(0, offer(1)),
                        new Signer(Key.Type.MD5, 3, SECRETS.get(1)).sign(0, offer(1)),
                        new Signer(Key.Type.MD5, 2, SECRETS.get(1)).sign(0, offer(1)),
                        new Signer(Key.Type.MD5, 1, SECRETS.get(2)).sign(0, offer(1)))
                .forEach(message -> fixture.rip(A, 520, message));
        assertThat(fixture.changes).isEmpty();
        assertThat(fixture.drops)
                .extracting(DropReason::label)
                .containsExactly(
                        "rip-unauthenticated",
                        "rip-unauthenticated",
                        "rip-unauthenticated",
                        "rip-unknown-key",
                        "rip-unknown-key",
                        "rip-wrong-key",
                        "rip-wrong-key");
        fixture.rip(A, 520, new Signer(Key.Type.HMAC_SHA1, 2, SECRETS.get(2)).sign(0, offer(1)));
        assertThat(fixture.route(FAR)).isEqualTo("2 via " + A);
    }

    /** RFC 4822 2.3.2. */
    @ParameterizedTest
    @EnumSource(names = {"MD5", "HMAC_SHA256"})
    void noChangedByteAndNoTruncationPasses(Key.Type type) {
        RouterFixture fixture = fixture(key(type, 1, 1)).forget();
        byte[] good = new Signer(type, 1, SECRETS.get(1)).sign(5, offer(1));
        for (int at = 0; at < good.length; at++) {
            byte[] bad = good.clone();
            bad[at] ^= 0x11;
            for (byte[] message : List.of(bad, Arrays.copyOf(good, at))) {
                fixture.rip(A, 520, message);
                assertThat(RipText.describe(ByteBuffer.wrap(message))).isNotEmpty();
            }
        }
        assertThat(fixture.changes).isEmpty();
        assertThat(fixture.drops).hasSize(2 * good.length);
    }

    /** RFC 4822 2.1: the field is 16, but others send 20. */
    @Test
    void theDigestIsNotFoundByItsLengthField() {
        RouterFixture fixture = fixture(key(Key.Type.MD5, 1, 1));
        fixture.rip(A, 520, MD5.sign(0, 20, offer(1)));
        assertThat(fixture.route(FAR)).isEqualTo("2 via " + A);
    }

    /** RFC 4822 2.3.2. */
    @Test
    void aLowerSequenceNumberIsAReplayUntilTheNeighbourIsLost() {
        RouterFixture fixture = fixture(key(Key.Type.MD5, 1, 1));
        fixture.rip(A, 520, MD5.sign(0x7fff_ffffL, offer(1)));
        fixture.rip(A, 520, MD5.sign(0x8000_0000L, offer(2)));
        fixture.rip(A, 520, MD5.sign(0x8000_0000L, offer(3)));
        fixture.rip(A2, 520, MD5.sign(1, Wire.rip(2, 2, Wire.entry("172.21.0.0/16", 1))));
        fixture.pass(179_000);
        fixture.forget().rip(A, 520, MD5.sign(0, offer(1)));
        assertThat(fixture.drops).containsExactly(DropReason.RIP_REPLAYED);
        assertThat(List.of(fixture.route(FAR), fixture.route("172.21.0.0/16")))
                .containsExactly("4 via " + A, "2 via " + A2);
        fixture.pass(1_000);
        fixture.rip(A, 520, MD5.sign(0, offer(1)));
        assertThat(fixture.route(FAR)).isEqualTo("2 via " + A);
    }

    /** RFC 4822 2.3.2. */
    @Test
    void ourSequenceNumberDoesNotFallOverARestart() {
        RouterFixture before = fixture(key(Key.Type.MD5, 1, 1));
        before.pass(500_000);
        RouterFixture after =
                new RouterFixture(before.router.config(), new Boot(SECRETS, 0, START * 1_000 + before.now));
        assertThat(Stream.concat(before.sent.stream(), after.sent.stream())
                        .map(sent -> sent.bytes().getInt(54))
                        .toList())
                .isSorted()
                .startsWith((int) START)
                .endsWith((int) START + 500);
    }

    /** RFC 4822 3.1 and 5.1. */
    @Test
    void keysRollOverAndTheLastOneOutlivesItsEnd() {
        RouterFixture fixture =
                fixture(new Key(Key.Type.MD5, 1, 1, 0, 200_000), new Key(Key.Type.MD5, 2, 2, 100_000, 300_000));
        fixture.pass(199_000);
        fixture.rip(A, 520, MD5.sign(0, offer(1)));
        fixture.pass(1_000);
        fixture.rip(A, 520, MD5.sign(0, offer(2)));
        fixture.pass(150_000);
        assertThat(fixture.route(FAR)).isEqualTo("2 via " + A);
        assertThat(fixture.sent).allMatch(sent -> sent.bytes().get(52) == (sent.atMillis() < 100_000 ? 1 : 2));
        fixture.rip(A, 520, new Signer(Key.Type.MD5, 2, SECRETS.get(2)).sign(0, offer(5)));
        assertThat(fixture.route(FAR)).isEqualTo("6 via " + A);
        assertThat(fixture.expiries)
                .containsExactlyInAnyOrder("0 md5 key 1", "1 md5 key 1", "0 md5 key 2 stays", "1 md5 key 2 stays");
    }

    /** RFC 2453 4.1; RFC 4822 2.4. No key is published for the capture's HMACs, so they test the framing alone. */
    @Test
    void thePublicCapturesPasswordAndMd5DigestsVerify() throws IOException {
        List<byte[]> frames = Pcap.read(Needs.outsideFile("captures/ripv2_auth.pcap"));
        assertThat(frames).hasSize(12);
        for (int number = 0; number < frames.size(); number++) {
            Key key = key(List.of(Key.Type.values()).get(number / 2), 45, 1);
            InterfaceConfig eth0 = RouterFixture.port(
                    "eth0", "10.0.0.1/24", 1, RipSettings.DEFAULTS.with(draft -> draft.keys = List.of(key)));
            RouterFixture fixture =
                    new RouterFixture(new RouterConfig(List.of(eth0), List.of(), 16), new Boot(SECRETS, 0, 0));
            byte[] frame = frames.get(number);
            fixture.frame(0, frame);
            assertThat(fixture.drops).isEqualTo(number < 4 ? List.of() : List.of(DropReason.RIP_WRONG_KEY));
            assertThat(fixture.route("10.70.178.0/24"))
                    .isEqualTo(number == 1 || number == 3 ? "2 via 10.0.0.20" : "none");
            List<String> text = RipText.describe(
                    ByteBuffer.wrap(frame, 42, frame.length - 42).slice());
            assertThat(text.getFirst()).contains("1 entry").doesNotContain("malformed", SECRETS.get(1));
            assertThat(text.getLast()).isEqualTo(number % 2 == 0 ? "the whole table" : "10.70.178.0/24 metric 1");
        }
    }

    private static Key key(Key.Type type, int id, int secret) {
        return new Key(type, id, secret, 0, Key.FOREVER);
    }

    private static RouterFixture fixture(Key... keys) {
        RipSettings settings = RipSettings.DEFAULTS.with(draft -> {
            draft.keys = List.of(keys);
            draft.receive = RipSettings.Receive.BOTH;
        });
        return new RouterFixture(RouterFixture.config(settings), new Boot(SECRETS, 0, START * 1_000));
    }

    private static byte[] offer(int metric) {
        return Wire.rip(2, 2, Wire.entry(FAR, metric));
    }

    private static byte[] message(Sent sent) {
        return Arrays.copyOfRange(sent.raw(), 42, sent.raw().length);
    }
}
