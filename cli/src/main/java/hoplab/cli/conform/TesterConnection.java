package hoplab.cli.conform;

import hoplab.cli.io.Failure;
import hoplab.cli.runtime.RemoteLab;
import hoplab.node.api.CapturedFrame;
import hoplab.node.api.Exchange;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.Request;
import hoplab.router.ip.Frame;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Ipv4Address;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Carries the frames of all test labs to and from the tester's node, which has the far end of every wire. */
final class TesterConnection {
    static final String TESTER = "tester";

    /** One lab's wires, for its own thread. The clock moves only with the frames that it is handed. */
    private final class Socket implements Harness {
        private final int firstSegment;
        private final Queue<Exchange> inbox = new ConcurrentLinkedQueue<>();
        private final Semaphore arrivals = new Semaphore(0);
        private long nowMillis = startMillis;

        Socket(int firstSegment) {
            this.firstSegment = firstSegment;
        }

        @Override
        public long nowMillis() {
            return nowMillis;
        }

        @Override
        public void send(int port, byte[] frame) {
            outbox.add(Exchange.argument(firstSegment + port, frame));
        }

        @Override
        public List<CapturedFrame> receive(long untilMillis) {
            List<CapturedFrame> frames = new ArrayList<>();
            while (!inbox.isEmpty() || (frames.isEmpty() && nowMillis < untilMillis)) {
                arrivals.acquireUninterruptibly();
                Exchange next = inbox.poll();
                if (next == null) {
                    throw Failure.interrupted();
                }
                frames.addAll(next.frames());
                nowMillis = next.nowMillis();
            }
            return frames;
        }
    }

    private final RemoteLab running;
    private final Queue<String> outbox = new ConcurrentLinkedQueue<>();
    private final Map<Integer, Socket> sockets = new ConcurrentHashMap<>();
    private final long startMillis;
    private final Exchange first;

    TesterConnection(RemoteLab running) {
        this.running = running;
        first = ask(List.of());
        startMillis = first.nowMillis();
    }

    static NodeSpec tester(int labs) {
        InterfaceAddress none = new InterfaceAddress(new Ipv4Address(0), 0);
        return new NodeSpec(
                TESTER,
                IntStream.range(0, labs * TestPeer.PORTS)
                        .mapToObj(segment -> new NodeSpec.Link("t" + segment, none, segment, Frame.MTU, true))
                        .toList(),
                null,
                null);
    }

    Harness plug(int lab) {
        Socket socket = new Socket(lab * TestPeer.PORTS);
        sockets.put(lab, socket);
        hand(first, socket);
        return socket;
    }

    void unplug(int lab) {
        sockets.remove(lab);
    }

    void turn() {
        Exchange exchange =
                ask(Stream.generate(outbox::poll).takeWhile(Objects::nonNull).toList());
        sockets.values().forEach(socket -> hand(exchange, socket));
    }

    /** Makes every check that waits for frames give up. */
    void close() {
        sockets.values().forEach(socket -> socket.arrivals.release(Integer.MAX_VALUE / 2));
    }

    private Exchange ask(List<String> outgoing) {
        return running.askOne(new Request(Request.Verb.EXCHANGE, TESTER, outgoing), Exchange.class);
    }

    private static void hand(Exchange all, Socket socket) {
        socket.inbox.add(new Exchange(
                all.frames().stream()
                        .filter(frame -> frame.segment() / TestPeer.PORTS == socket.firstSegment / TestPeer.PORTS)
                        .map(frame -> new CapturedFrame(
                                frame.atMicros(),
                                frame.segment() % TestPeer.PORTS,
                                frame.node(),
                                frame.length(),
                                frame.base64()))
                        .toList(),
                all.nowMillis()));
        socket.arrivals.release();
    }
}
