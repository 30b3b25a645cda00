package hoplab.node.daemon;

import static java.util.Objects.requireNonNull;

import hoplab.node.api.DelayQueue;
import hoplab.node.api.Faults;
import hoplab.node.api.Impairment;
import hoplab.node.api.NodeSpec;
import hoplab.router.RouterConfig;
import hoplab.router.ip.Frame;
import hoplab.router.net.Ipv4Address;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Loses, delays and duplicates a router's frames on impaired segments. Many kernels have no netem. */
final class LinkImpairer {
    /** Takes a frame that has got through. */
    interface Exit {
        void pass(int port, Frame frame);
    }

    private record Delayed(int port, Frame frame, Exit exit) {}

    private static final int MAX_DELAYED_BYTES = 32 << 20;
    private static final int SOURCE_ADDRESS_IN_MAC = 8;

    private final String node;
    private final Runnable onOverflow;
    private final SplittableRandom random = new SplittableRandom();
    private final DelayQueue<Delayed> delayed = new DelayQueue<>();
    private final int[] segmentOfPort;
    private final boolean[] impaired;
    private Faults faults = Faults.NONE;

    private int delayedBytes;

    LinkImpairer(NodeSpec spec, Runnable onOverflow) {
        RouterConfig config = requireNonNull(spec.router());
        this.node = spec.name();
        this.onOverflow = onOverflow;
        segmentOfPort = new int[config.interfaces().size()];
        impaired = new boolean[segmentOfPort.length];
        Arrays.fill(segmentOfPort, -1);
        spec.links().forEach(link -> segmentOfPort[config.portNamed(link.name())] = link.segment());
    }

    void apply(Faults latest) {
        faults = latest;
        for (int port = 0; port < impaired.length; port++) {
            int segment = segmentOfPort[port];
            impaired[port] = latest.mutes(segment, node)
                    || latest.impairments().stream().anyMatch(each -> each.segment() == segment);
        }
    }

    void send(int port, Frame frame, Exit exit, long revision) {
        cross(impaired[port] ? faults.impairment(segmentOfPort[port], node) : null, port, frame, exit, revision);
    }

    /** Our own routers have impaired their frames already. A node's MAC ends in its address. */
    void receive(int port, Frame frame, Exit exit) {
        String stranger = impaired[port] && frame.length() >= Frame.ETHERNET_HEADER_BYTES
                ? faults.strangers().get(new Ipv4Address(frame.bytes().getInt(SOURCE_ADDRESS_IN_MAC)).toString())
                : null;
        cross(
                stranger == null ? null : faults.impairment(segmentOfPort[port], stranger),
                port,
                frame,
                exit,
                Long.MAX_VALUE);
    }

    /** Lets through what is due, and says when more is. */
    long advance(long nowMillis) {
        for (Delayed next = delayed.poll(nowMillis); next != null; next = delayed.poll(nowMillis)) {
            delayedBytes -= next.frame.length();
            next.exit.pass(next.port, next.frame);
        }
        return delayed.nextDueMillis();
    }

    /** Whether a frame is under way that the router sent before its routes last changed. */
    boolean holdsOutdated(long revision) {
        return delayed.holdsOutdated(_ -> revision);
    }

    void clear() {
        delayed.clear();
        delayedBytes = 0;
    }

    private void cross(@Nullable Impairment impairment, int port, Frame frame, Exit exit, long revision) {
        if (impairment == null) {
            exit.pass(port, frame);
            return;
        }
        impairment.decide(random, delayMillis -> {
            if (delayedBytes > MAX_DELAYED_BYTES) {
                onOverflow.run();
                return;
            }
            delayedBytes += frame.length();
            delayed.add(Clock.nowMillis() + delayMillis, revision, new Delayed(port, frame.copy(), exit));
        });
    }
}
