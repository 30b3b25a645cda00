package hoplab.node.swarm;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Learns the overlay addresses of the nodes that share a segment with this one. A node that starts looks each of them up
 * and greets it, and both then know the other's address. So a node that Swarm has moved is rewired by its own greetings,
 * and a lab at rest sends none.
 */
final class Neighbours {
    private static final int ANSWER_MILLIS = 10_000;

    private final int number;
    private final List<Integer> wanted;
    private final OverlayPort port;
    private final Consumer<Map<Integer, InetAddress>> onChange;
    private final Map<Integer, InetAddress> addresses = new ConcurrentHashMap<>();
    private final CompletableFuture<Boolean> complete = new CompletableFuture<>();

    Neighbours(SwarmNode node, OverlayPort port, Consumer<Map<Integer, InetAddress>> onChange) {
        this.number = node.number();
        this.port = port;
        this.onChange = onChange;
        wanted = node.neighbours().values().stream()
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    Map<Integer, InetAddress> addresses() {
        return Map.copyOf(addresses);
    }

    /** Goes on in the background until it knows them all, which completes the result. */
    CompletableFuture<Boolean> greetAll(Function<String, List<InetAddress>> dns) {
        Thread.ofPlatform().daemon().name("greetings").start(() -> {
            for (Backoff backoff = new Backoff(); !noteIfComplete(); backoff.pause()) {
                for (int neighbour : wanted) {
                    if (!addresses.containsKey(neighbour)) {
                        dns.apply(SwarmNode.alias(neighbour)).forEach(address -> greet(neighbour, address));
                    }
                }
            }
        });
        return complete;
    }

    /** The answer goes out only when frames for the neighbour go to its new address. */
    void answer(SecureChannel channel) throws IOException {
        learn(new DataInputStream(channel.in()).readInt(), channel.peer());
        channel.out().write(1);
    }

    private void greet(int neighbour, InetAddress address) {
        try (SecureChannel channel = port.connect(address, SwarmNode.alias(neighbour), OverlayPort.Purpose.GREETING)) {
            channel.setTimeout(ANSWER_MILLIS);
            channel.out()
                    .write(ByteBuffer.allocate(Integer.BYTES).putInt(number).array());
            if (channel.in().read() > 0) {
                learn(neighbour, address);
            }
        } catch (IOException _) {
            // It is not listening yet, or the address is that of a container that has gone.
        }
    }

    private synchronized void learn(int neighbour, InetAddress address) {
        if (wanted.contains(neighbour) && !address.equals(addresses.get(neighbour))) {
            Map<Integer, InetAddress> next = new ConcurrentHashMap<>(addresses);
            next.put(neighbour, address);
            onChange.accept(next);
            addresses.put(neighbour, address);
            noteIfComplete();
        }
    }

    private boolean noteIfComplete() {
        if (addresses.size() == wanted.size()) {
            complete.complete(true);
        }
        return complete.isDone();
    }
}
