package hoplab.node.api;

import hoplab.router.RouterState;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A node's answer on its control socket: one line of JSON for each line that reads {@link #REQUEST}.
 *
 * @param starting whether an interface is on its way up
 * @param linksDown the names of the interfaces that are down or unplugged
 * @param router null for a host
 */
public record NodeReport(
        String node,
        boolean starting,
        List<String> linksDown,
        @Nullable RouterState router) {
    public static final String REQUEST = "report";
    public static final String SOCKET_PATH = "/run/hoplab/control.sock";
}
