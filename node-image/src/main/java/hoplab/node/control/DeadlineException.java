package hoplab.node.control;

import hoplab.Internal;

/** Thrown in a node in place of work whose deadline has passed. */
@Internal
public final class DeadlineException extends RuntimeException {}
