package hoplab.cli.sim;

import static java.util.Objects.requireNonNull;

import hoplab.cli.plan.Plan;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.Secrets;
import hoplab.router.Boot;
import hoplab.router.Router;
import hoplab.router.RouterConfig;
import hoplab.router.RouterObserver;
import hoplab.router.ip.Frame;
import hoplab.router.ip.FrameSink;
import hoplab.router.ip.Offload;
import hoplab.router.ip.Port;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.SplittableRandom;

/**
 * The routers of a plan on switched segments, and the clock. Every frame takes one millisecond, so time moves in
 * rounds: deliver what was sent, then let each router that heard something, or whose timer is due, act. Hosts send
 * nothing unasked, and are left out.
 */
final class Network {
    /** Sees every frame as it is sent. */
    interface Tap {
        void sent(long nowMillis, int segment, byte[] frame);
    }

    private record Socket(Station station, int port, long mac) {}

    private record Transmission(Socket sender, List<Socket> segment, ByteBuffer frame) {}

    private record Alarm(long atMillis, Station station) {}

    private static final long GROUP_BIT = 1L << 40;

    private final Map<String, Station> stations = new LinkedHashMap<>();
    private final List<List<Socket>> segments = new ArrayList<>();
    private final PriorityQueue<Alarm> alarms = new PriorityQueue<>(
            Comparator.comparingLong(Alarm::atMillis).thenComparingInt(alarm -> alarm.station.number));
    private final List<Station> awake = new ArrayList<>();
    private final Frame arriving = Frame.allocate();
    private final SplittableRandom random;
    private final Tap tap;
    private final Secrets secrets;
    private List<Transmission> inFlight = new ArrayList<>();
    private long nowMillis;

    Network(Plan plan, long seed, Tap tap) {
        this(plan, Secrets.NONE, seed, tap);
    }

    Network(Plan plan, Secrets secrets, long seed, Tap tap) {
        this.secrets = secrets;
        this.tap = tap;
        random = new SplittableRandom(seed);
        plan.segments().forEach(_ -> segments.add(new ArrayList<>()));
        for (NodeSpec node : plan.routers()) {
            stations.put(node.name(), new Station(node));
        }
        // Who is first to speak decides between equal paths, as it does among real routers.
        List<Station> startOrder = new ArrayList<>(stations.values());
        Collections.shuffle(startOrder, random);
        for (Station station : startOrder) {
            for (int port = 0; port < station.sockets.length; port++) {
                station.router.setLinkUp(port, true, nowMillis);
            }
            station.advance();
        }
    }

    long nowMillis() {
        return nowMillis;
    }

    Router router(String name) {
        return requireNonNull(stations.get(name)).router;
    }

    void setLinkUp(String router, int port, boolean up) {
        Station station = requireNonNull(stations.get(router));
        station.router.setLinkUp(port, up, nowMillis);
        station.advance();
    }

    boolean isQuiet() {
        return inFlight.isEmpty();
    }

    void runUntil(long endMillis) {
        while (nowMillis < endMillis) {
            Alarm next = alarms.peek();
            long dueMillis = !isQuiet() ? nowMillis : next == null ? endMillis : next.atMillis;
            runRound(Math.clamp(dueMillis, nowMillis + 1, endMillis));
        }
    }

    private void runRound(long atMillis) {
        nowMillis = atMillis;
        List<Transmission> due = inFlight;
        inFlight = new ArrayList<>();
        due.forEach(this::deliver);
        for (Alarm alarm = alarms.peek(); alarm != null && alarm.atMillis <= nowMillis; alarm = alarms.peek()) {
            alarms.remove();
            if (alarm.station.alarmMillis == alarm.atMillis) {
                alarm.station.alarmMillis = Long.MAX_VALUE;
                alarm.station.wake();
            }
        }
        awake.forEach(Station::advance);
        awake.clear();
    }

    private void deliver(Transmission transmission) {
        ByteBuffer frame = transmission.frame;
        long destination = frame.getLong(0) >>> 16;
        for (Socket socket : transmission.segment) {
            if (socket.station != transmission.sender.station
                    && (destination == socket.mac || (destination & GROUP_BIT) != 0)) {
                arriving.bytes().put(0, frame, 0, frame.limit());
                arriving.reset(frame.limit(), Offload.NONE);
                socket.station.router.receive(socket.port, arriving, nowMillis);
                socket.station.wake();
            }
        }
    }

    /** One router and its places on the segments. */
    private final class Station implements FrameSink {
        private final int number = stations.size();
        private final Router router;
        private final Socket[] sockets;
        private final int[] segmentOfPort;
        private long alarmMillis = Long.MAX_VALUE;
        private boolean isAwake;

        Station(NodeSpec node) {
            RouterConfig config = requireNonNull(node.router());
            router = new Router(
                    config,
                    this,
                    new RouterObserver() {},
                    random.split(),
                    new Boot(secrets.texts(), nowMillis, nowMillis));
            sockets = new Socket[config.interfaces().size()];
            segmentOfPort = new int[sockets.length];
            for (NodeSpec.Link link : node.links()) {
                int port = config.portNamed(link.name());
                sockets[port] =
                        new Socket(this, port, Port.macFor(link.address().address()));
                segmentOfPort[port] = link.segment();
                segments.get(link.segment()).add(sockets[port]);
            }
        }

        @Override
        public void transmit(int port, Frame frame) {
            byte[] bytes = frame.toByteArray();
            tap.sent(nowMillis, segmentOfPort[port], bytes);
            inFlight.add(new Transmission(sockets[port], segments.get(segmentOfPort[port]), ByteBuffer.wrap(bytes)));
        }

        void wake() {
            if (!isAwake) {
                isAwake = true;
                awake.add(this);
            }
        }

        void advance() {
            isAwake = false;
            router.advance(nowMillis);
            if (router.nextWakeMillis() < alarmMillis) {
                alarmMillis = router.nextWakeMillis();
                alarms.add(new Alarm(alarmMillis, this));
            }
        }
    }
}
