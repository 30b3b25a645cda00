package hoplab.node.swarm;

import hoplab.node.api.Faults;
import hoplab.node.api.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.Map;

/** Goes through a node's first steps on the overlay, over the loopback interface, so that the JVM can cache their classes. */
public final class OverlayWarmup {
    private OverlayWarmup() {}

    public static void run() throws IOException {
        InetAddress local = InetAddress.ofLiteral("127.0.0.1");
        OverlayPort port = new OverlayPort(local, new byte[1], OverlayPort.NUMBER);
        SwarmNode node = SwarmNode.fromEnvironment(Map.of(
                SwarmNode.VARIABLE, Json.ascii(new SwarmNode(0, Map.of(0, List.of(0)), Launch.PLAIN))));
        LabClock clock = new LabClock();
        Neighbours neighbours = new Neighbours(node, port, _ -> {});
        try (ServerSocket _ =
                port.listen(SwarmNode.alias(0), Map.of(OverlayPort.Purpose.GREETING, neighbours::answer))) {
            DockerDns.lookUp(SwarmNode.GATEWAY);
            neighbours.greetAll(_ -> List.of(local)).join();
        }
        OverlayPort second = new OverlayPort(local, new byte[1], OverlayPort.NUMBER + 1);
        try (ServerSocket _ = second.listen(
                SwarmNode.GATEWAY,
                Map.of(OverlayPort.Purpose.SYNC, channel -> GatewaySync.answer(channel, clock, Faults.NONE)))) {
            new GatewaySync(second, clock, _ -> {}).fetchFromAny(List.of(local));
        }
    }
}
