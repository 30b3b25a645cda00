package hoplab.node.daemon;

import hoplab.node.api.ProbeResult;
import hoplab.router.ip.ProbeAnswer;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;

/** Matches the router's own echo requests with their answers. */
final class Prober {
    private record Open(long sentNanos, CompletableFuture<ProbeResult> result) {}

    private static final long TIMEOUT_MICROS = 4_000_000;

    private final Map<Integer, Open> open = new ConcurrentHashMap<>();
    private int lastSequence;

    /** Passes a new sequence number to the sender. The wait is long enough for ARP to give up. */
    CompletableFuture<ProbeResult> start(IntConsumer sender) {
        lastSequence = (lastSequence + 1) & 0xffff;
        int sequence = lastSequence;
        CompletableFuture<ProbeResult> result = new CompletableFuture<>();
        open.put(sequence, new Open(System.nanoTime(), result));
        sender.accept(sequence);
        return result.completeOnTimeout(new ProbeResult(null, TIMEOUT_MICROS), TIMEOUT_MICROS, TimeUnit.MICROSECONDS)
                .whenComplete((_, _) -> open.remove(sequence));
    }

    /** Says whether the answer is to an open request. */
    boolean answered(ProbeAnswer answer) {
        Open request = open.get(answer.sequence());
        return request != null
                && request.result.complete(new ProbeResult(answer, (System.nanoTime() - request.sentNanos) / 1_000));
    }
}
