package hoplab.cli.docker;

import hoplab.cli.plan.Lab;
import hoplab.cli.plan.Plan;
import hoplab.cli.plan.Wiring;
import hoplab.node.api.NodeSpec;
import hoplab.router.ip.Frame;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The containers and networks that carry a lab, whether {@code lab up} or Compose makes them. */
final class Blueprint {
    static final String TUN_DEVICE = "/dev/net/tun";
    static final Map<String, String> SYSCTLS = Map.of("net.ipv4.ip_forward", "0");
    /** Nothing listens there, so a name look-up fails at once and never travels through the lab. */
    static final String DNS_SERVER = "127.0.0.1";

    private final Lab lab;
    private final Wiring wiring;
    private final String encodedPlan;

    Blueprint(Lab lab, Wiring wiring) {
        this.wiring = wiring;
        this.lab = lab;
        this.encodedPlan = Labels.encode(lab.plan());
    }

    static String containerName(String lab, String node) {
        return lab + "-" + node;
    }

    Plan plan() {
        return lab.plan();
    }

    String containerName(NodeSpec node) {
        return containerName(lab.name(), node.name());
    }

    String networkName(int segment) {
        return lab.name() + "-" + plan().segments().get(segment).replace('/', '_');
    }

    /** NET_ADMIN sets up interfaces, NET_RAW opens raw sockets, and tcpdump will not start without SETGID. */
    static List<String> capabilities() {
        return List.of("NET_ADMIN", "NET_RAW", "SETGID");
    }

    /** No node's name starts with an underscore. */
    String switchName() {
        return containerName(lab.name(), "_switch");
    }

    Map<String, String> containerLabels(NodeSpec node) {
        return containerLabels(Labels.NODE, node.name());
    }

    Map<String, String> switchLabels() {
        return containerLabels(Labels.SWITCH, "true");
    }

    Map<String, String> networkLabels(int segment) {
        Map<String, String> labels = commonLabels();
        labels.put(Labels.SEGMENT, plan().segments().get(segment));
        return labels;
    }

    /**
     * A bare switch: the host gets no address on it, no route to it and no NAT for it. It is not "internal", since that
     * drops every lab packet where br_netfilter is on.
     */
    static Map<String, String> networkOptions(int segment) {
        return new TreeMap<>(Map.of(
                "com.docker.network.bridge.inhibit_ipv4",
                "true",
                "com.docker.network.bridge.enable_ip_masquerade",
                "false",
                "com.docker.network.driver.mtu",
                Integer.toString(Frame.MTU),
                "com.docker.network.container_iface_prefix",
                NodeSpec.arrivalPrefix(segment)));
    }

    private Map<String, String> containerLabels(String key, String value) {
        Map<String, String> labels = commonLabels();
        labels.putAll(Map.of(key, value, Labels.PLAN, encodedPlan, Labels.WIRING, wiring.word()));
        return labels;
    }

    private Map<String, String> commonLabels() {
        return new TreeMap<>(
                Map.of(Labels.LAB, lab.name(), Labels.FILE, lab.file().toString()));
    }
}
