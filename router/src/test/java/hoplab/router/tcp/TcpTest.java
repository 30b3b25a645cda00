package hoplab.router.tcp;

import static hoplab.router.tcp.TcpSegment.ACK;
import static hoplab.router.tcp.TcpSegment.FIN;
import static hoplab.router.tcp.TcpSegment.RST;
import static hoplab.router.tcp.TcpSegment.SYN;
import static org.assertj.core.api.Assertions.assertThat;

import hoplab.router.tcp.TcpConnection.State;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Two endpoints on a wire that a test can damage. Sections are those of RFC 9293. */
class TcpTest {
    private record Flight(long dueMillis, End to, TcpSegment segment) {}

    private final class End implements TcpEndpoint.Owner, TcpConnection.Link {
        final List<TcpSegment> sent = new ArrayList<>();
        final List<Long> sentMillis = new ArrayList<>();
        final ByteArrayOutputStream read = new ByteArrayOutputStream();
        TcpEndpoint endpoint = new TcpEndpoint(179, this, random);
        TcpConnection connection;
        boolean reads = true;
        boolean listens = true;

        @Override
        public TcpConnection.Link accept(int local, int remote) {
            return listens ? this : null;
        }

        @Override
        public void accepted(int local, int remote, TcpConnection accepted) {
            connection = accepted;
        }

        @Override
        public void reply(int local, int remote, TcpSegment segment) {
            send(segment);
        }

        @Override
        public int mss() {
            return 1_460;
        }

        @Override
        public void send(TcpSegment segment) {
            TcpSegment copy = TcpSegment.parse(segment.toBytes());
            sent.add(copy);
            sentMillis.add(now);
            for (int left = copies.applyAsInt(copy); left > 0; left--) {
                wire.add(new Flight(now + 1 + random.nextInt(jitter), equals(a) ? b : a, copy));
            }
        }

        long run() {
            if (connection != null && reads) {
                byte[] bytes = new byte[connection.receivedBytes()];
                connection.received().get(bytes);
                read.writeBytes(bytes);
                connection.consume(bytes.length);
            }
            return endpoint.dispatch(now);
        }
    }

    private final SplittableRandom random = new SplittableRandom(1);
    private final List<Flight> wire = new ArrayList<>();
    private final End a = new End();
    private final End b = new End();
    private ToIntFunction<TcpSegment> copies = _ -> 1;
    private int jitter = 1;
    private long now;

    /** 3.1 and 3.7.1. */
    @Test
    void unknownOptionsAreSkippedAndAPeerWithNoMssGets536Bytes() {
        ByteBuffer linux = ByteBuffer.wrap(HexFormat.of()
                .parseHex("9c4000b30000000100000000a002faf000000000020405b40402080a000000010000000001030307"));
        assertThat(TcpSegment.parse(linux).mss()).isEqualTo(1_460);
        assertThat(TcpSegment.parse(linux.put(21, (byte) 0))).isNull();
        copies = _ -> 0;
        b.endpoint.receive(0, 0, segment(1, 0, SYN, 0), now);
        b.run();
        assertThat(b.sent.getFirst().mss()).isEqualTo(1_460);
        b.endpoint.receive(0, 0, segment(2, b.sent.getFirst().sequence() + 1, ACK, 0), now);
        b.connection.write(ByteBuffer.allocate(2_000));
        b.run();
        assertThat(b.sent).map(each -> each.data().limit()).containsExactly(0, 536, 536, 536, 392);
    }

    /** 3.5 and 3.6. */
    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    void aConnectionOpensCarriesAndClosesWithAnyOneSegmentLostOrDoubled(int times) {
        for (int victim = 0; victim < 9; victim++) {
            int[] untilVictim = {victim};
            copies = _ -> untilVictim[0]-- == 0 ? times : 1;
            b.read.reset();
            open();
            a.connection.write(ByteBuffer.wrap(new byte[] {1, 2, 3}));
            a.connection.close();
            pass(10_000);
            assertThat(b.read.toByteArray()).containsExactly(1, 2, 3);
            assertThat(b.connection.state()).isEqualTo(State.CLOSE_WAIT);
            b.connection.close();
            pass(10_000);
            assertThat(List.of(a.connection.state(), b.connection.state()))
                    .containsExactly(State.TIME_WAIT, State.CLOSED);
        }
    }

    /** 3.4, 3.5 and 3.6: both ends open at once, just below the wrap, and both close at once. */
    @ParameterizedTest
    @ValueSource(ints = {-1, 0, 1, 2, 3})
    void aSimultaneousOpenAndCloseWorkAcrossTheWrap(int victim) {
        int[] untilVictim = {victim};
        copies = _ -> untilVictim[0]-- == 0 ? 0 : 1;
        a.connection = new TcpConnection(1, 2, -2, null, a);
        b.connection = new TcpConnection(2, 1, Integer.MAX_VALUE - 1, null, b);
        a.connection.write(ByteBuffer.allocate(3_000));
        b.connection.write(ByteBuffer.allocate(3_000));
        for (; now < 9_000; now++) {
            if (now == 8_000) {
                Stream.of(a, b).forEach(end -> end.connection.close());
            }
            arriving().forEach(flight -> flight.to.connection.process(flight.segment, now));
            Stream.of(a, b).forEach(end -> end.connection.dispatch(now));
        }
        assertThat(List.of(a.connection, b.connection))
                .allMatch(end -> end.receivedBytes() == 3_000 && end.state() == State.TIME_WAIT);
    }

    /** 3.4.1 and 3.6.1. */
    @Test
    void aNewConnectionHasAnotherPortAndNumberThanOneInTimeWait() {
        open();
        TcpSegment first = a.sent.getFirst();
        a.connection.close();
        pass(10);
        b.connection.close();
        pass(10);
        a.sent.clear();
        open();
        assertThat(a.connection.state()).isEqualTo(State.ESTABLISHED);
        assertThat(a.sent.getFirst().sourcePort()).isNotEqualTo(first.sourcePort());
        assertThat(a.sent.getFirst().sequence()).isNotEqualTo(first.sequence());
    }

    /** 3.5.2 and 3.10.7.1. */
    @Test
    void aSegmentForNoConnectionGetsAResetWhichIsNeverAnswered() {
        b.listens = false;
        open();
        assertThat(a.connection.abortCause()).isEqualTo(TcpConnection.Abort.REFUSED);
        assertThat(a.sent).hasSize(1);
        b.endpoint.receive(0, 0, segment(5, 0, RST, 0), now);
        assertThat(b.sent).hasSize(1);
    }

    /** 3.5.1 and 3.5.3, with RFC 5961 3.2 and 4.2. */
    @Test
    void onlyAResetWithTheRightNumberCountsAndASynDrawsOneFromARestartedPeer() {
        open();
        TcpSegment last = a.sent.getLast();
        b.endpoint.receive(
                0,
                0,
                new TcpSegment(last.sourcePort(), 179, last.sequence() + 1, 0, RST, 0, 0, TcpSegment.NO_DATA),
                now);
        pass(10);
        assertThat(b.connection.state()).isEqualTo(State.ESTABLISHED);
        a.endpoint = new TcpEndpoint(179, a, random);
        b.endpoint.receive(0, 0, new TcpSegment(last.sourcePort(), 179, 77, 0, SYN, 0, 0, TcpSegment.NO_DATA), now);
        assertThat(b.sent.getLast().flags()).isEqualTo(ACK);
        pass(10);
        assertThat(b.connection.abortCause()).isEqualTo(TcpConnection.Abort.RESET);
    }

    /** 3.10.7.4, 3.8.6.3 and RFC 5681 4.2. Data rides on the handshake's last ACK, and with the FIN. */
    @Test
    void overlapsAreTrimmedAndAnythingUnexpectedIsAcknowledgedAtOnce() {
        copies = _ -> 0;
        b.endpoint.receive(0, 0, segment(99, 0, SYN, 0), now);
        b.run();
        int theirs = b.sent.getFirst().sequence() + 1;
        int[][] segments = {
            {100, 10, ACK}, {110, 10, ACK}, {130, 10, ACK | FIN}, {100, 10, ACK}, {999_999, 1, ACK}, {115, 20, ACK}
        };
        Stream.of(segments).forEach(each -> b.endpoint.receive(0, 0, segment(each[0], theirs, each[2], each[1]), now));
        assertThat(b.sent).map(TcpSegment::acknowledgment).containsExactly(100, 120, 120, 120, 120, 141);
        b.run();
        assertThat(b.read.toByteArray()).isEqualTo(numbered(100, 40));
        assertThat(b.connection.hasEnded()).isTrue();
    }

    /** RFC 6298 2 and 5, and 3.8.3. */
    @Test
    void theTimeoutDoublesFromOneSecondAndASynIsTriedForThreeMinutes() {
        copies = _ -> 0;
        open();
        pass(400_000);
        assertThat(a.sentMillis).containsExactly(0L, 1_000L, 3_000L, 7_000L, 15_000L, 31_000L, 63_000L, 123_000L);
        assertThat(a.connection.abortCause()).isEqualTo(TcpConnection.Abort.TIMED_OUT);
    }

    /** RFC 6298 2.2 and 2.3. */
    @Test
    void theTimeoutIsTheSmoothedRoundTripAndFourDeviations() {
        RetransmissionTimer timer = new RetransmissionTimer();
        timer.sample(800);
        timer.start(0);
        assertThat(timer.dueMillis()).isEqualTo(2_400);
        timer.sample(1_600);
        timer.start(0);
        assertThat(timer.dueMillis()).isEqualTo(900 + 4 * 500);
    }

    /** RFC 5681 3.1. */
    @Test
    void itStartsWithThreeSegmentsAndSendsOneAfterATimeout() {
        open();
        copies = _ -> 0;
        a.sent.clear();
        a.connection.write(ByteBuffer.allocate(20_000));
        pass(999);
        assertThat(a.sent).hasSize(3);
        pass(1_000);
        assertThat(a.sent).hasSize(4);
        assertThat(a.sent.getLast().sequence()).isEqualTo(a.sent.getFirst().sequence());
    }

    /** RFC 5681 3.2. */
    @Test
    void theThirdDuplicateRepairsALossBeforeTheTimeout() {
        open();
        int[] untilVictim = {6};
        copies = segment -> segment.data().limit() > 0 && untilVictim[0]-- == 0 ? 0 : 1;
        a.connection.write(ByteBuffer.allocate(50_000));
        pass(100);
        assertThat(b.read.size()).isEqualTo(50_000);
    }

    /** 3.8.6 and 3.8.6.1. */
    @Test
    void aClosedWindowIsRespectedAndProbedUntilItOpens() {
        open();
        b.reads = false;
        a.connection.write(ByteBuffer.wrap(numbered(0, 100_000)));
        pass(600_000);
        assertThat(b.connection.receivedBytes()).isEqualTo(65_535);
        assertThat(a.sent.getLast().data().limit()).isEqualTo(1);
        b.reads = true;
        pass(100);
        assertThat(b.read.toByteArray()).isEqualTo(numbered(0, 100_000));
    }

    /** 3.10.7.4. */
    @Test
    void everyByteArrivesOnceAndInOrderUnderLossDuplicationAndReordering() {
        copies = _ -> random.nextInt(10) == 0 ? 0 : random.nextInt(10) == 0 ? 2 : 1;
        for (jitter = 1; jitter < 200; jitter += 10) {
            Stream.of(a, b).forEach(end -> end.read.reset());
            open();
            pass(100_000);
            Stream.of(a, b).forEach(end -> {
                end.connection.write(ByteBuffer.wrap(numbered(jitter, 100_000)));
                end.connection.close();
            });
            pass(900_000);
            assertThat(List.of(a, b))
                    .allMatch(end -> Arrays.equals(end.read.toByteArray(), numbered(jitter, 100_000))
                            && end.connection.state() == State.CLOSED);
        }
    }

    private void open() {
        a.connection = a.endpoint.connect(0, 0, a);
        pass(5_000);
    }

    private void pass(long millis) {
        for (long end = now + millis; now < end; ) {
            arriving().forEach(flight -> flight.to.endpoint.receive(0, 0, flight.segment, now));
            long next = Math.min(a.run(), b.run());
            now = Math.clamp(wire.stream().mapToLong(Flight::dueMillis).reduce(next, Math::min), now + 1, end);
        }
    }

    private List<Flight> arriving() {
        List<Flight> due =
                wire.stream().filter(flight -> flight.dueMillis <= now).toList();
        wire.removeIf(flight -> flight.dueMillis <= now);
        return due;
    }

    private static TcpSegment segment(int sequence, int acknowledgment, int flags, int bytes) {
        return new TcpSegment(
                40_000, 179, sequence, acknowledgment, flags, 60_000, 0, ByteBuffer.wrap(numbered(sequence, bytes)));
    }

    private static byte[] numbered(int first, int count) {
        byte[] bytes = new byte[count];
        IntStream.range(0, count).forEach(at -> bytes[at] = (byte) ((first + at) % 251));
        return bytes;
    }
}
