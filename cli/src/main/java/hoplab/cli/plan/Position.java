package hoplab.cli.plan;

import hoplab.Internal;

/** A place on the map, in any unit. X grows to the right, and y downwards. */
@Internal
public record Position(double x, double y) {}
