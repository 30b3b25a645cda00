package hoplab.cli.labfile;

import hoplab.Internal;
import hoplab.cli.plan.Plan;
import hoplab.cli.plan.StateCheck;
import hoplab.cli.plan.Target;
import java.util.List;
import java.util.function.Supplier;

/** Reads the {@code expect} steps that look at one protocol's own state. */
@Internal
public interface StateCheckReader {
    /** A step that has any of these is of this kind. */
    List<String> keys();

    /**
     * Throws {@link IllegalArgumentException} with a message for the user.
     *
     * @param place gives the segment or the interface that the step names
     */
    StateCheck read(Plan plan, Fields fields, Supplier<Target> place);
}
