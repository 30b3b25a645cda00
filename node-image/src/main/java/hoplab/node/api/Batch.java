package hoplab.node.api;

import java.util.List;

/**
 * The lines of a log that follow a cursor.
 *
 * @param next the cursor for the next request
 * @param missed how many were pushed out before they were read
 */
public record Batch(List<String> lines, long next, long missed) {}
