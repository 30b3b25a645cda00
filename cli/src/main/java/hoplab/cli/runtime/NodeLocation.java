package hoplab.cli.runtime;

import hoplab.Internal;
import org.jspecify.annotations.Nullable;

/**
 * Where a node of a lab on several machines is.
 *
 * @param machine null while it has none
 * @param reason why it does not run; null while it does
 * @param movedFrom the machine of its previous container, if it has had one
 */
@Internal
public record NodeLocation(
        @Nullable String machine,
        @Nullable String reason,
        @Nullable String movedFrom) {}
