package hoplab.node.daemon;

import hoplab.node.api.Secrets;
import hoplab.node.linux.FrameBuffers;
import hoplab.router.PlannedPeers;
import java.nio.file.Path;
import java.util.List;

/**
 * What a node's parts share.
 *
 * @param buffers shared by all nodes of the process
 * @param enterNamespace is run before a socket or device is opened
 * @param alone whether the process runs this node only. Otherwise it logs no routes, and opens its TUN device only when
 *     that is needed.
 * @param folder where the node's daemons or command run
 * @param imageCommand starts the program of the user's image, where the node runs in that image itself; else empty
 */
record NodeContext(
        EventLoop loop,
        FrameBuffers buffers,
        NodeLog log,
        Runnable enterNamespace,
        int nodesInProcess,
        boolean alone,
        Secrets secrets,
        Path folder,
        PlannedPeers peers,
        List<String> imageCommand) {}
