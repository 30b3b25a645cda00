package hoplab.node.api;

import hoplab.Internal;
import hoplab.router.net.Ipv4Address;
import java.text.Normalizer;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;

/** The names by which programs in a lab find its nodes: {@code R1}, and {@code R1-eth1} for each further address. */
@Internal
public record HostNames(Map<String, Ipv4Address> addresses) {
    /** A container gets the names that its lab starts with here. */
    public static final String VARIABLE = "HOPLAB_NAMES";

    /** In the folder of a lab in namespaces. */
    public static final String FILE_NAME = "hosts";

    private static final int KEPT_BEFORE_HASH = 54;

    /** Linux refuses a variable of more than 128 KiB. */
    private static final int MAX_VARIABLE_CHARS = 100_000;

    public static HostNames of(Collection<NodeSpec> nodes) {
        Map<String, Ipv4Address> addresses = new LinkedHashMap<>();
        for (NodeSpec node : nodes) {
            node.addresses().stream().findFirst().ifPresent(first -> addresses.put(safe(node.name()), first));
        }
        for (NodeSpec node : nodes) {
            for (NodeSpec.Link link : node.links()) {
                if (link.address().isAssigned() && node.router() != null) {
                    addresses.putIfAbsent(
                            safe(node.name()) + "-" + link.kernelName(),
                            link.address().address());
                }
            }
        }
        return new HostNames(addresses);
    }

    public static HostNames parse(String line) {
        Map<String, Ipv4Address> addresses = new LinkedHashMap<>();
        for (String entry : line.isEmpty() ? new String[0] : line.split(",", -1)) {
            addresses.put(
                    entry.substring(0, entry.indexOf('=')), Ipv4Address.parse(entry.substring(entry.indexOf('=') + 1)));
        }
        return new HostNames(addresses);
    }

    /** The form that {@link #parse} reads. In a vast lab, it leaves out the names that do not fit. */
    public String line() {
        StringJoiner line = new StringJoiner(",");
        for (Map.Entry<String, Ipv4Address> entry : addresses.entrySet()) {
            if (line.length() < MAX_VARIABLE_CHARS) {
                line.add(entry.getKey() + "=" + entry.getValue());
            }
        }
        return line.toString();
    }

    public Optional<Ipv4Address> find(String name) {
        return addresses.entrySet().stream()
                .filter(entry -> entry.getKey().equalsIgnoreCase(safe(name)))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    /** The text of /etc/hosts. An address is its own first name, so that traceroute prints addresses, as scripts expect. */
    public String hostsFile() {
        StringBuilder text = new StringBuilder("127.0.0.1 localhost\n");
        addresses.forEach((name, address) -> text.append(address + " " + address + " " + name + "\n"));
        return text.toString();
    }

    /** Accents go and spaces become hyphens. Where letters are lost, a hash of the name keeps it apart from others. */
    public static String safe(String name) {
        if (name.chars()
                .allMatch(each -> each < 0x7f && (Character.isLetterOrDigit(each) || "_.-".indexOf(each) >= 0))) {
            return name;
        }
        String bare = Normalizer.normalize(name, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .replace(' ', '-');
        String ascii = bare.replaceAll("[^\\w.-]", "").replaceFirst("^[_.-]+", "");
        return ascii.equals(bare)
                ? ascii
                : (ascii.isEmpty() ? "" : ascii.substring(0, Math.min(ascii.length(), KEPT_BEFORE_HASH)) + "-")
                        + Integer.toHexString(name.hashCode());
    }
}
