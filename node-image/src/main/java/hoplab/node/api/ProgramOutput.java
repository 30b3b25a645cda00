package hoplab.node.api;

/** The end of what a node's program has printed, and whether it has ended. */
public record ProgramOutput(boolean ended, String text) {
    public static final int LINES_KEPT = 40;
}
