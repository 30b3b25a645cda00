package hoplab.cli.runtime;

import java.nio.file.Path;

/** A line of {@code lab ls}. */
public record LabEntry(String name, Path file, int nodesRunning, int nodes) {}
