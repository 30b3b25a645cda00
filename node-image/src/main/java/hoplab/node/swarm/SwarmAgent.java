package hoplab.node.swarm;

import hoplab.node.api.Faults;
import hoplab.node.api.NodeSpec;
import hoplab.node.control.Responder;
import hoplab.node.linux.OverlayInterface;
import java.io.IOException;
import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Does for a node on a swarm what Docker and {@code lab} do for it on one engine: wires it, and lets commands in. */
public final class SwarmAgent {
    /** A node starts without a neighbour that has not answered by then. */
    private static final long NEIGHBOUR_WAIT_SECONDS = 10;

    /** Longer, because without the gateway a node has neither the lab's time nor its faults. */
    private static final long GATEWAY_WAIT_SECONDS = 45;

    private final LabClock clock = new LabClock();
    private final CompletableFuture<Responder> responder = new CompletableFuture<>();
    private final OverlayInterface overlay = OverlayInterface.hide();
    private final Tunnels tunnels;
    private final Neighbours neighbours;
    private final OverlayPort port;
    private Faults faults = Faults.NONE;
    private @Nullable Consumer<Faults> faultReader;

    /** The node's interfaces then exist, and are down. */
    public SwarmAgent(NodeSpec spec, SwarmNode node) throws IOException {
        InetAddress local = overlay.address();
        port = OverlayPort.at(local);
        tunnels = new Tunnels(spec, node, local);
        tunnels.connect(Map.of());
        neighbours = new Neighbours(node, port, tunnels::follow);
        port.listen(
                SwarmNode.alias(node.number()),
                Map.of(
                        OverlayPort.Purpose.GREETING,
                        neighbours::answer,
                        OverlayPort.Purpose.CONTROL,
                        channel -> responder.join().serve(channel.in(), channel.out()),
                        OverlayPort.Purpose.EXEC,
                        channel -> {
                            responder.join();
                            new ExecServer(channel, node.program()).serve();
                        }));
    }

    /** Waits for the lab's time and for the neighbours, so that the node's first packets are not lost. */
    public void join() {
        CompletableFuture.allOf(
                        new GatewaySync(port, clock, this::faultsFetched)
                                .start()
                                .completeOnTimeout(false, GATEWAY_WAIT_SECONDS, TimeUnit.SECONDS),
                        neighbours
                                .greetAll(DockerDns::lookUp)
                                .copy()
                                .completeOnTimeout(false, NEIGHBOUR_WAIT_SECONDS, TimeUnit.SECONDS))
                .join();
    }

    /** For when the container stops. */
    public void leave() {
        overlay.handBack();
    }

    public long nowMicros() {
        return clock.nowMicros();
    }

    /** Lets commands in. Returns the faults that are known so far, and passes later ones to the reader. */
    public synchronized Faults serve(Responder control, Consumer<Faults> laterFaults) {
        faultReader = laterFaults;
        responder.complete(control);
        return faults;
    }

    /** Makes the interfaces that a user has deleted, and returns their names. */
    public List<String> rewire() {
        synchronized (neighbours) {
            return tunnels.connect(neighbours.addresses());
        }
    }

    public NeighbourAddresses neighbourAddresses() {
        Map<Integer, String> texts = new TreeMap<>();
        neighbours.addresses().forEach((number, address) -> texts.put(number, address.getHostAddress()));
        return new NeighbourAddresses(texts);
    }

    private synchronized void faultsFetched(Faults fetched) {
        if (fetched.version() > faults.version()) {
            faults = fetched;
            if (faultReader != null) {
                faultReader.accept(fetched);
            }
        }
    }
}
