package hoplab.node.daemon;

import hoplab.node.linux.Lane;
import hoplab.node.linux.PacketSocket;
import hoplab.router.ip.Frame;
import java.util.List;
import java.util.function.Consumer;

/** A router's interface while it is plugged in. */
final class RawPort {
    private final PacketSocket control;
    private final PacketSocket data;
    private final Pacer pacer;
    private final Runnable onSendFailure;

    RawPort(int kernelIndex, NodeContext context, Consumer<Frame> receiver, Runnable onSendFailure) {
        context.enterNamespace().run();
        this.onSendFailure = onSendFailure;
        control = new PacketSocket(
                kernelIndex, Lane.CONTROL, context.loop().poller(), context.buffers(), receiver, onSendFailure);
        data = new PacketSocket(
                kernelIndex, Lane.DATA, context.loop().poller(), context.buffers(), receiver, onSendFailure);
        pacer = new Pacer(control::send);
    }

    void send(Frame frame) {
        if (frame.isData()) {
            data.send(frame);
        } else if (!pacer.offer(frame)) {
            onSendFailure.run();
        }
    }

    Pacer pacer() {
        return pacer;
    }

    /** Handles the control traffic that has arrived. */
    void drain() {
        control.drain();
    }

    List<PacketSocket> sockets() {
        return List.of(control, data);
    }
}
