package hoplab.router.ip;

import java.util.function.Predicate;

/** Picks the answers to the router's own probes out of the packets for the node's programs. */
final class ProbeFilter implements FrameSink {
    private final FrameSink sink;
    private final Predicate<ProbeAnswer> claimant;

    ProbeFilter(FrameSink sink, Predicate<ProbeAnswer> claimant) {
        this.sink = sink;
        this.claimant = claimant;
    }

    @Override
    public void transmit(int port, Frame frame) {
        sink.transmit(port, frame);
    }

    @Override
    public boolean deliverToPrograms(Frame packet) {
        ProbeAnswer answer = Icmp.probeAnswer(packet);
        return (answer != null && claimant.test(answer)) || sink.deliverToPrograms(packet);
    }
}
