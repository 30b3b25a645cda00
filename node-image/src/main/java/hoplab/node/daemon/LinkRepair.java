package hoplab.node.daemon;

import hoplab.node.api.NodeSpec;
import hoplab.node.linux.KernelLink;
import hoplab.node.linux.Netlink;
import hoplab.router.ip.Frame;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Undoes what a user has done to a node's interfaces.
 *
 * @param kernelRoutes whether the kernel runs IP on them, and not our router
 */
record LinkRepair(Netlink netlink, boolean kernelRoutes) {
    /** Returns what it has put back. The map holds the interfaces that are plugged in, by their lab names. */
    List<String> apply(List<NodeSpec.Link> links, Map<String, KernelLink> plugged) {
        List<String> restored = new ArrayList<>();
        Map<String, KernelLink> byKernelName = new TreeMap<>();
        for (NodeSpec.Link link : links) {
            KernelLink kernel = plugged.get(link.name());
            if (kernel != null) {
                restoreSettings(link, kernel, restored);
                byKernelName.put(link.kernelName(), kernel);
            }
        }
        restoreNames(byKernelName, restored);
        return restored;
    }

    private void restoreSettings(NodeSpec.Link link, KernelLink kernel, List<String> restored) {
        if (kernel.enslaved()) {
            netlink.clearMaster(kernel.index());
            restored.add(link.name() + " outside any bridge");
        }
        int mtu = kernelRoutes ? link.mtu() : Frame.MTU;
        if (netlink.mtu(kernel.index()) != mtu) {
            netlink.setMtu(kernel.index(), mtu);
            restored.add("the MTU of " + link.name());
        }
        if (kernelRoutes && !kernel.usesArp()) {
            netlink.enableArp(kernel.index());
            restored.add("ARP on " + link.name());
        }
    }

    /** Another interface may have taken the name, so all that are in the way first get names that none has. */
    private void restoreNames(Map<String, KernelLink> plugged, List<String> restored) {
        Map<String, KernelLink> renamed = new TreeMap<>(plugged);
        renamed.entrySet().removeIf(link -> link.getKey().equals(link.getValue().name()));
        if (renamed.isEmpty()) {
            return;
        }
        netlink.links().stream()
                .filter(holder -> renamed.containsKey(holder.name()))
                .forEach(holder -> rename(holder, "was-" + holder.index()));
        renamed.forEach((name, kernel) -> {
            rename(kernel, name);
            restored.add("the name of " + name);
        });
    }

    /** Kernels before 6.2 rename only an interface that is down. */
    private void rename(KernelLink kernel, String name) {
        netlink.setUp(kernel.index(), false);
        netlink.rename(kernel.index(), name);
        netlink.setUp(kernel.index(), kernel.isUp());
    }
}
