package hoplab.cli.sweep;

import hoplab.Internal;
import java.util.List;

/**
 * A setting and the values of it that are worth comparing.
 *
 * @param usual whether {@code --compare} alone tries it
 */
@Internal
public record SweepOption(String name, List<String> values, boolean usual) {}
