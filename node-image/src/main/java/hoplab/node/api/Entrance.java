package hoplab.node.api;

import org.jspecify.annotations.Nullable;

/**
 * The way into a node of a lab in namespaces.
 *
 * @param descriptor the one by which the lab's process holds the node's network namespace
 * @param warning why programs there cannot reach the lab, if so
 */
public record Entrance(int descriptor, @Nullable String warning) {}
