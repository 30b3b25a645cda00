package hoplab.node.daemon;

import hoplab.node.linux.LinuxException;
import hoplab.router.ip.Frame;
import hoplab.router.net.Prefix;
import hoplab.router.table.Route;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A router's {@link ProgramGateway}, which is made when it is first needed, and may be impossible. */
final class ProgramAccess {
    private final NodeContext context;
    private final Supplier<ProgramGateway> maker;
    private final Supplier<List<Route>> routes;
    private @Nullable ProgramGateway gateway;
    private @Nullable String obstacle;

    ProgramAccess(NodeContext context, Supplier<ProgramGateway> maker, Supplier<List<Route>> routes) {
        this.context = context;
        this.maker = maker;
        this.routes = routes;
    }

    /** Joins the node's programs to the router, unless they are joined. Returns why that is impossible, or null. */
    @Nullable
    String admit() {
        if (gateway != null && !gateway.exists()) {
            gateway = null;
        }
        if (gateway == null && obstacle == null) {
            try {
                context.enterNamespace().run();
                ProgramGateway made = maker.get();
                routes.get().forEach(route -> made.routeChanged(route.prefix(), null, route));
                gateway = made;
            } catch (LinuxException e) {
                obstacle = e.getMessage()
                        + ". Programs in this router cannot reach the lab: use `router ping` and `router traceroute`.";
                context.log().line(obstacle);
            }
        }
        return obstacle;
    }

    /** Makes a damaged gateway anew, and says whether it has. */
    boolean repair() {
        if (gateway == null ? obstacle == null : gateway.isIntact(routes.get())) {
            return false;
        }
        if (gateway != null) {
            gateway.close();
        }
        obstacle = null;
        return admit() == null;
    }

    /** Makes a change of the router's addresses, and gives the gateway the new ones. Open sockets go on working. */
    void readdress(Runnable change) {
        ProgramGateway old = gateway;
        gateway = null;
        if (old != null) {
            old.close();
        }
        change.run();
        if (old != null) {
            admit();
        }
    }

    boolean deliver(Frame packet) {
        admit();
        return gateway != null && gateway.deliver(packet);
    }

    void routeChanged(Prefix prefix, @Nullable Route before, @Nullable Route after) {
        try {
            if (gateway != null && gateway.exists()) {
                gateway.routeChanged(prefix, before, after);
            }
        } catch (LinuxException e) {
            // A user may have changed the kernel's side; that must not stop the router.
            context.log().line(e.getMessage() + " (" + prefix + ")");
        }
    }
}
