package hoplab.cli.view;

import static java.util.Objects.requireNonNull;

import hoplab.cli.scenario.StepResult;
import hoplab.router.RouterConfig;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the page is told of a lab since it last asked.
 *
 * @param nextStep the scenario's next step in words, where the page may play it
 * @param topologyVersion when it has grown, the page asks for the topology again
 */
record HistoryUpdate(
        EventHistory.Part part,
        DecodedMessages decoded,
        DecodedMessages decodedPackets,
        long nowMillis,
        boolean gone,
        List<StepResult> steps,
        @Nullable String nextStep,
        int topologyVersion) {
    static HistoryUpdate of(Recording recording, EventHistory.Cursor cursor, @Nullable String nextStep) {
        EventHistory.Part part = recording.timeline.after(cursor);
        RouterConfig router = requireNonNull(
                recording.running.lab().plan().routers().getFirst().router());
        return new HistoryUpdate(
                part,
                DecodedMessages.of(part.messages(), router.protocols()),
                DecodedMessages.of(part.packets(), router.protocols()),
                recording.nowMillis(),
                recording.isGone(),
                recording.steps(),
                nextStep,
                recording.topologyVersion());
    }
}
