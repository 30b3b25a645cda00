package hoplab.node.api;

import hoplab.router.ip.ProbeAnswer;
import org.jspecify.annotations.Nullable;

/** The end of one echo request. The answer is null if none came in time. */
public record ProbeResult(@Nullable ProbeAnswer answer, long microseconds) {}
