package hoplab.node.daemon;

import hoplab.node.api.CapturedFrame;
import hoplab.node.api.Exchange;
import hoplab.node.api.FaultChange;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.ProbeResult;
import hoplab.node.linux.Lane;
import hoplab.node.linux.PacketSocket;
import hoplab.router.ip.Frame;
import hoplab.router.ip.Offload;
import hoplab.router.net.Ipv4Address;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** A node that only passes frames between its links and {@code lab conform}, which plays the neighbours. */
final class TesterRole implements Role {
    /** Between two requests, so that a router that floods its own lab does not harm the others. */
    private static final int FRAMES_PER_SEGMENT = 500;

    private final NodeContext context;
    private final Map<Integer, PacketSocket> sockets = new HashMap<>();
    private final Map<Integer, Integer> counts = new HashMap<>();
    private List<CapturedFrame> arrived = new ArrayList<>();

    TesterRole(NodeContext context) {
        this.context = context;
    }

    Exchange exchange(List<String> outgoing) {
        for (String argument : outgoing) {
            String[] parts = argument.split(":", 2);
            Optional.ofNullable(sockets.get(Integer.valueOf(parts[0])))
                    .ifPresent(
                            socket -> socket.send(Frame.wrap(Base64.getDecoder().decode(parts[1]))));
        }
        Exchange exchange = new Exchange(arrived, Clock.epochMillis());
        arrived = new ArrayList<>();
        counts.clear();
        return exchange;
    }

    Collection<PacketSocket> sockets() {
        return sockets.values();
    }

    @Override
    public void plugged(NodeSpec.Link link, int kernelIndex) {
        context.enterNamespace().run();
        sockets.put(
                link.segment(),
                new PacketSocket(
                        kernelIndex,
                        Lane.RECEIVED,
                        context.loop().poller(),
                        context.buffers(),
                        frame -> keep(link.segment(), frame),
                        () -> {}));
    }

    @Override
    public void unplugged(NodeSpec.Link link) {
        Optional.ofNullable(sockets.remove(link.segment())).ifPresent(PacketSocket::close);
    }

    @Override
    public void linkChanged(NodeSpec.Link link, int kernelIndex, boolean up) {}

    @Override
    public CompletableFuture<ProbeResult> probe(Ipv4Address source, Ipv4Address destination, int ttl) {
        return CompletableFuture.completedFuture(new ProbeResult(null, 0));
    }

    @Override
    public void faultsChanged(FaultChange change) {}

    private void keep(int segment, Frame frame) {
        if (counts.merge(segment, 1, Integer::sum) <= FRAMES_PER_SEGMENT) {
            Offload.finishChecksum(frame);
            arrived.add(CapturedFrame.of(
                    Clock.epochMicros(), segment, "", frame.bytes().slice(0, frame.length())));
        }
    }
}
