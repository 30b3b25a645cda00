package hoplab.node.api;

/**
 * One reason why a lab has not settled.
 *
 * @param permanent whether waiting cannot help
 */
public record Unsettled(String reason, boolean permanent) {
    public static final Unsettled CHANGING = new Unsettled("routes are still changing", false);
}
