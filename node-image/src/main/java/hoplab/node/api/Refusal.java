package hoplab.node.api;

import org.jspecify.annotations.Nullable;

/** The answer to a request that changes something. Its reason is null if the change was made. */
public record Refusal(@Nullable String reason) {
    public static final Refusal NONE = new Refusal(null);
}
