package hoplab.node.daemon;

import hoplab.node.linux.FrameBuffers;

/**
 * What a node's parts share.
 *
 * @param buffers shared by all nodes of the process
 * @param enterNamespace is run before a socket or device is opened
 * @param alone whether the process runs this node only. Otherwise it logs no routes, and opens its TUN device only when
 *     that is needed.
 */
record Surroundings(EventLoop loop, FrameBuffers buffers, NodeLog log, Runnable enterNamespace, boolean alone) {}
