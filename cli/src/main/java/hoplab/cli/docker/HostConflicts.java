package hoplab.cli.docker;

import com.github.dockerjava.api.model.Network;
import hoplab.cli.image.BuildContext;
import hoplab.cli.io.Failure;
import hoplab.cli.io.Terminal;
import hoplab.cli.plan.Plan;
import hoplab.router.net.Prefix;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds the lab addresses that the engine's own machine would interfere with. */
final class HostConflicts {
    private HostConflicts() {}

    static void check(Plan plan, Engine engine, List<Network> networks, Terminal terminal) {
        List<Plan.Member> members =
                plan.members().stream().flatMap(List::stream).toList();
        for (Network network : networks) {
            if (masquerades(network)) {
                Inventory.subnets(network).forEach(range -> checkNat(members, network, range, engine, terminal));
            }
        }
        if ("unix".equals(engine.address().getScheme()) && BuildContext.canAssembleLocalBase()) {
            checkOwnAddresses(members, terminal);
        }
    }

    private static boolean masquerades(Network network) {
        Map<String, String> options = network.getOptions() == null ? Map.of() : network.getOptions();
        return "bridge".equals(network.getDriver())
                && !Boolean.TRUE.equals(network.getInternal())
                && !"false".equals(options.get("com.docker.network.bridge.enable_ip_masquerade"));
    }

    /** With br_netfilter on, a network's NAT rule also rewrites frames that only cross another bridge. */
    private static void checkNat(
            List<Plan.Member> members, Network network, Prefix range, Engine engine, Terminal terminal) {
        Optional<Plan.Member> caught = members.stream()
                .filter(member ->
                        range.contains(member.link().address().address().bits()))
                .findFirst();
        if (caught.isEmpty()) {
            return;
        }
        String clash = describe(caught.get()) + " lies in " + range + ", the NAT range of the Docker network '"
                + network.getName() + "'";
        if (Boolean.TRUE.equals(
                engine.get("describe itself", docker -> docker.infoCmd().exec()).getBridgeNfIptables())) {
            throw Failure.environment(
                    clash + ", so Docker would rewrite the lab's packets. Give the lab other addresses"
                            + ("bridge".equals(network.getName()) ? "" : ", remove that network")
                            + ", or use `lab run --runtime sim`.");
        }
        // Engines from 28 always report br_netfilter as off.
        terminal.notice(
                "warning: " + clash + ". If the kernel's br_netfilter is on, Docker will rewrite the lab's packets.");
    }

    /** Linux answers ARP for its own addresses on every bridge, even one that has none. */
    private static void checkOwnAddresses(List<Plan.Member> members, Terminal terminal) {
        Set<String> own = new HashSet<>();
        try {
            NetworkInterface.networkInterfaces()
                    .flatMap(NetworkInterface::inetAddresses)
                    .forEach(address -> own.add(address.getHostAddress()));
        } catch (SocketException _) {
            // Thrown where the machine has no addresses at all.
            return;
        }
        members.stream()
                .filter(member -> own.contains(member.link().address().address().toString()))
                .forEach(member ->
                        terminal.notice("warning: " + describe(member) + " is also an address of this machine,"
                                + " which may answer ARP in its place and so break pings through it"));
    }

    private static String describe(Plan.Member member) {
        return member.node().name() + "'s address " + member.link().address().address();
    }
}
