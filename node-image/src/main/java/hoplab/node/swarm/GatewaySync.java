package hoplab.node.swarm;

import static java.nio.charset.StandardCharsets.UTF_8;

import hoplab.node.api.Faults;
import hoplab.node.api.Json;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** Fetches the lab's time and the faults in force from the gateway: when a node starts, and once a minute after that. */
record GatewaySync(OverlayPort port, LabClock clock, Consumer<Faults> onFaults) {
    private static final Duration PERIOD = Duration.ofMinutes(1);
    private static final int ANSWER_MILLIS = 10_000;

    /** The gateway's side. */
    static void answer(SecureChannel channel, LabClock clock, Faults faults) throws IOException {
        channel.setTimeout(ANSWER_MILLIS);
        for (int sample = 0; sample < LabClock.SAMPLES && channel.in().read() >= 0; sample++) {
            channel.out()
                    .write(ByteBuffer.allocate(Long.BYTES)
                            .putLong(clock.nowMicros())
                            .array());
        }
        channel.out().write(Json.compact(faults).getBytes(UTF_8));
    }

    /** The result is complete after the first success. */
    CompletableFuture<Boolean> start() {
        CompletableFuture<Boolean> first = new CompletableFuture<>();
        Thread.ofPlatform().daemon().name("gateway sync").start(() -> {
            while (true) {
                Backoff backoff = new Backoff();
                while (!fetchFromAny(DockerDns.lookUp(SwarmNode.GATEWAY))) {
                    backoff.pause();
                }
                first.complete(true);
                LockSupport.parkNanos(PERIOD.toNanos());
            }
        });
        return first;
    }

    /** Each manager has a gateway. All nodes try them in the same order, and so follow the same clock. */
    boolean fetchFromAny(List<InetAddress> gateways) {
        for (InetAddress gateway : gateways) {
            try (SecureChannel channel = port.connect(gateway, SwarmNode.GATEWAY, OverlayPort.Purpose.SYNC)) {
                channel.setTimeout(ANSWER_MILLIS);
                DataInputStream in = new DataInputStream(channel.in());
                clock.follow(() -> {
                    channel.out().write(0);
                    return in.readLong();
                });
                onFaults.accept(Json.read(new String(in.readAllBytes(), UTF_8), Faults.class));
                return true;
            } catch (IOException | IllegalArgumentException _) {
                // It is not listening yet, or has gone in the middle of its answer.
            }
        }
        return false;
    }
}
