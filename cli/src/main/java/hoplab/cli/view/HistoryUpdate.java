package hoplab.cli.view;

import hoplab.cli.scenario.StepResult;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the page is told of a lab since it last asked.
 *
 * @param nextStep the scenario's next step in words, where the page may play it
 */
record HistoryUpdate(
        EventHistory.Part part,
        long nowMillis,
        boolean gone,
        List<StepResult> steps,
        @Nullable String nextStep) {
    static HistoryUpdate of(Recording recording, EventHistory.Cursor cursor, @Nullable String nextStep) {
        return new HistoryUpdate(
                recording.timeline.after(cursor), recording.nowMillis(), recording.isGone(), recording.steps(), nextStep);
    }
}
