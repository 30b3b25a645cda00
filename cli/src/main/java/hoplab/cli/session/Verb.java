package hoplab.cli.session;

/** One subcommand of {@code lab}. */
public interface Verb {
    /** Returns the exit code, or throws a {@code Failure}. */
    int run(Session session);

    /** Whether a signal has to wait for this verb to undo its work. */
    default boolean cleansUpWhenInterrupted() {
        return false;
    }

    /** Whether a large lab can keep it computing with nothing to show, so that it should say that it still runs. */
    default boolean computesLong() {
        return false;
    }
}
