package hoplab.cli.author;

import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What has been learned of one node of another emulator's lab. */
final class Device {
    /** An interface. Its wire is the other emulator's name for its segment. */
    static final class Port {
        final List<InterfaceAddress> addresses = new ArrayList<>();
        final Map<String, Object> rip = new LinkedHashMap<>();

        @Nullable
        String wire;

        @Nullable
        String keyChain;

        @Nullable
        String password;

        @Nullable
        String authMode;

        @Nullable
        Boolean passive;

        int mtu;
    }

    /** A static route. */
    record Route(Prefix prefix, Ipv4Address via) {}

    final String name;
    final Map<String, Port> ports = new TreeMap<>();
    final Set<Route> routes = new LinkedHashSet<>();
    final Map<String, Object> rip = new LinkedHashMap<>();

    /** The prefixes and interface names of `network` lines. */
    final List<String> networks = new ArrayList<>();

    final Map<String, Map<Integer, String>> keyChains = new HashMap<>();
    boolean runsRip;
    boolean passiveByDefault;

    Device(String name) {
        this.name = name;
    }

    Port port(String portName) {
        return ports.computeIfAbsent(portName, _ -> new Port());
    }

    void addAddress(String portName, InterfaceAddress address) {
        if (!port(portName).addresses.contains(address)
                && Ipv4Address.isUnicast(address.address().bits())) {
            port(portName).addresses.add(address);
        }
    }

    /** A `network` prefix takes in every interface whose address it covers. */
    boolean speaksRip(String portName, InterfaceAddress address) {
        return runsRip
                && networks.stream()
                        .anyMatch(network -> network.equals(portName)
                                || (network.contains("/")
                                        && Prefix.parse(network)
                                                .contains(address.address().bits())));
    }
}
