package hoplab.cli.view;

import hoplab.cli.scenario.StepResult;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the page is told of a lab since it last asked.
 *
 * @param nextStep the scenario's next step in words, where the page may play it
 */
record News(
        Reel.Part part,
        long nowMillis,
        boolean gone,
        List<StepResult> steps,
        @Nullable String nextStep) {
    static News of(Recording recording, Reel.Cursor cursor, @Nullable String nextStep) {
        return new News(
                recording.reel.after(cursor), recording.nowMillis(), recording.isGone(), recording.steps(), nextStep);
    }
}
