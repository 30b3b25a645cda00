package hoplab.node.daemon;

import hoplab.node.swarm.OverlayWarmup;
import java.io.IOException;

/** The warm-up of a swarm's image. A JVM loads every cached class, so other images leave out the ciphers and sockets. */
final class SwarmWarmup {
    private SwarmWarmup() {}

    static void main() throws IOException {
        OverlayWarmup.run();
        NodeWarmup.main();
    }
}
