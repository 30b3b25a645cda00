package hoplab.cli.conform;

import hoplab.node.api.CapturedFrame;
import hoplab.router.ip.Port;
import hoplab.router.net.Prefix;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Records all frames of one test lab, answers ARP for its peers, and lets time pass. */
final class FrameRecorder {
    /** An IPv4 packet from the router. */
    record Seen(long atMillis, int port, CapturedFrame frame, Packet packet) {}

    /** A RIP message from the router. */
    record Heard(Seen seen, RipMessage message) {
        long atMillis() {
            return seen.atMillis;
        }

        int port() {
            return seen.port;
        }

        Packet packet() {
            return seen.packet;
        }

        Stream<Entry> about(Prefix prefix) {
            return message.entries().stream().filter(entry -> entry.isFor(prefix));
        }
    }

    private static final int MAX_FRAMES = 20_000;
    private static final long TICK_MILLIS = 100;

    final List<CapturedFrame> frames = new ArrayList<>();
    final List<Seen> packets = new ArrayList<>();
    final List<Heard> messages = new ArrayList<>();
    private final Harness harness;
    private final long startMillis;
    private final long[] routerMacs = IntStream.range(0, TestPeer.PORTS)
            .mapToLong(port -> Port.macFor(TestPeer.router(port).address()))
            .toArray();
    private Runnable onTick = () -> {};

    FrameRecorder(Harness harness) {
        this.harness = harness;
        startMillis = harness.nowMillis();
    }

    long now() {
        return harness.nowMillis();
    }

    /** Counted from the first frame, as Wireshark shows it. */
    String moment(long atMillis) {
        return String.format(
                Locale.ROOT,
                "%.1f s",
                Math.max(
                                0,
                                atMillis
                                        - (frames.isEmpty()
                                                ? startMillis
                                                : frames.getFirst().atMicros() / 1_000))
                        / 1_000.0);
    }

    String describe(Heard heard) {
        return "at " + moment(heard.atMillis()) + " on eth" + heard.port() + ", "
                + heard.packet().ends() + ", " + heard.message;
    }

    long routerMac(int port) {
        return routerMacs[port];
    }

    void onTick(Runnable work) {
        onTick = work;
    }

    void send(int port, byte[] frame) {
        frames.add(CapturedFrame.of(now() * 1_000, port, "tester", ByteBuffer.wrap(frame)));
        harness.send(port, frame);
    }

    void pause(long millis) {
        await(millis, Optional::empty);
    }

    /** Lets time pass until the look finds something, for so long at most. */
    <T> Optional<T> await(long millis, Supplier<Optional<T>> look) {
        long endMillis = now() + millis;
        Optional<T> found = look.get();
        while (found.isEmpty() && now() < endMillis) {
            harness.receive(Math.min(endMillis, now() + TICK_MILLIS)).forEach(this::take);
            onTick.run();
            found = look.get();
        }
        return found;
    }

    void expect(long millis, Supplier<Stream<?>> look, String expected, Supplier<String> found) {
        CheckEnded.require(
                await(
                                millis,
                                () -> Optional.of(true)
                                        .filter(_ -> look.get().findAny().isPresent()))
                        .isPresent(),
                expected,
                found);
    }

    private void take(CapturedFrame frame) {
        CheckEnded.require(
                frames.size() < MAX_FRAMES, "a few frames a second", () -> "a flood of " + MAX_FRAMES + " frames");
        frames.add(frame);
        int port = frame.segment();
        ArpMessage.parse(frame.bytes())
                .filter(ArpMessage::request)
                .ifPresent(arp -> Stream.of(TestPeer.values())
                        .filter(peer -> peer.port == port && peer.address == arp.target())
                        .forEach(peer -> send(port, arp.reply(peer.mac()))));
        Packet.parse(frame.bytes()).ifPresent(packet -> {
            routerMacs[port] = packet.fromMac();
            packets.add(new Seen(frame.atMicros() / 1_000, port, frame, packet));
            if (packet.isUdp()
                    && (packet.fromPort() == RipMessage.PORT || packet.toPort() == RipMessage.PORT)
                    && packet.data().limit() >= RipMessage.HEADER_BYTES) {
                messages.add(new Heard(packets.getLast(), RipMessage.parse(packet.data())));
            }
        });
    }
}
