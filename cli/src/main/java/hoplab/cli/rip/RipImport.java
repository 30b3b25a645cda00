package hoplab.cli.rip;

import static java.util.Objects.requireNonNullElse;

import hoplab.cli.author.Device;
import hoplab.cli.author.FrrFilters;
import hoplab.cli.author.ImportedProtocol;
import hoplab.cli.author.Source;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.policy.PrefixRule;
import hoplab.router.rip.Key;
import hoplab.router.rip.Rip;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one node's FRR or Quagga files say of RIP. */
final class RipImport extends ImportedProtocol {
    /** RIP's settings for one interface. */
    private static final class Interface {
        final Map<String, Object> rip = new LinkedHashMap<>();

        @Nullable
        String keyChain;

        @Nullable
        String password;

        @Nullable
        String authMode;

        @Nullable
        Boolean passive;
    }

    private final Device device;
    private final Map<Device.Port, Interface> interfaces = new HashMap<>();
    private final Map<String, Object> options = new LinkedHashMap<>();

    /** The prefixes and interface names of `network` lines. */
    private final List<String> networks = new ArrayList<>();

    /** Of kernel and static, the words after `redistribute`. */
    private final Set<String> redistributed = new HashSet<>();

    private boolean passiveByDefault;

    RipImport(Device device) {
        super(Rip.TYPE, "ripd");
        this.device = device;
    }

    @Override
    protected boolean readRouterLine(String line, List<String> words) {
        String last = words.getLast();
        if (line.matches("network \\S+")) {
            networks.add(
                    Character.isDigit(last.charAt(0)) || last.contains("/")
                            ? InterfaceAddress.parse(last).subnet().toString()
                            : last);
        } else if (line.matches("version [12]")) {
            options.put("version", last);
            options.put("receive", last);
        } else if (line.equals("passive-interface default")) {
            passiveByDefault = true;
        } else if (line.matches("(no )?passive-interface \\S+")) {
            of(device.port(last)).passive = !line.startsWith("no");
        } else if (line.matches("timers basic \\d{1,5} \\d{1,5} \\d{1,5}")) {
            options.put(
                    "timers",
                    new TreeMap<>(Map.of("update", words.get(2), "timeout", words.get(3), "garbage", last)).reversed());
        } else if (line.matches("redistribute (connected|static|kernel)")) {
            addTo("redistribute", last.equals("kernel") ? "static" : last);
            redistributed.add(last);
        } else if (line.matches("neighbor \\S+")) {
            addTo("neighbours", Ipv4Address.parse(last).toString());
        } else if (line.matches("default-information originate|route 0\\.0\\.0\\.0/0")) {
            options.put("default-originate", "true");
        } else if (line.matches("allow-ecmp( \\d+)?")) {
            options.put("ecmp", "true");
        } else {
            return false;
        }
        return true;
    }

    @Override
    protected boolean readInterfaceLine(String line, String last, Device.Port devicePort) {
        Interface port = of(devicePort);
        if (line.matches("(no )?ip rip split-horizon( poisoned-reverse)?")) {
            port.rip.put(
                    "split-horizon",
                    line.startsWith("no")
                            ? last.startsWith("split") ? "off" : "simple"
                            : last.startsWith("split") ? "simple" : last);
        } else if (line.matches("ip rip (send|receive) version [12]|ip rip receive version (1 2|2 1)")) {
            port.rip.put(line.contains("send") ? "send" : "receive", line.matches(".*\\d \\d") ? "both" : last);
        } else if (line.equals("ip rip v2-broadcast")) {
            port.rip.put("send", "2-broadcast");
        } else if (line.matches("ip rip authentication mode (text|md5).*")) {
            port.authMode = line.contains("md5") ? "md5" : "plain";
        } else if (line.matches("ip rip authentication string \\S+")) {
            port.password = last;
        } else if (line.matches("ip rip authentication key-chain \\S+")) {
            port.keyChain = last;
        } else {
            return false;
        }
        return true;
    }

    @Override
    protected String labValue() {
        return "{split-horizon: simple, receive: both}    # as FRR and Quagga have it";
    }

    @Override
    protected Map<String, Object> routerValue() {
        return options;
    }

    /** A `network` prefix takes in every interface whose address it covers. */
    @Override
    protected Object interfaceValue(String name, Device.Port port, InterfaceAddress address, Source source) {
        boolean speaks = networks.stream()
                .anyMatch(network -> network.equals(name)
                        || (network.contains("/") && Prefix.parse(network).contains(address.address())));
        return speaks ? ripOf(name, port, source) : "off";
    }

    private Interface of(Device.Port port) {
        return interfaces.computeIfAbsent(port, _ -> new Interface());
    }

    private Map<String, Object> ripOf(String name, Device.Port devicePort, Source source) {
        Interface port = of(devicePort);
        Map<String, Object> rip = new LinkedHashMap<>(port.rip);
        if (requireNonNullElse(port.passive, passiveByDefault)) {
            rip.put("passive", "true");
        }
        Map<Integer, String> keys = port.password != null
                ? Map.of(1, port.password)
                : device.keyChains.getOrDefault(port.keyChain, Map.of());
        String mode = port.authMode;
        if (mode != null && keys.isEmpty()) {
            source.lose(device.name + " " + name, "its authentication, which has no key, so no update passes there");
            rip.put("send", "none");
            rip.put("receive", "none");
        } else if (mode != null) {
            rip.put(
                    "auth",
                    keys.entrySet().stream()
                            .limit(mode.equals("plain") ? 1 : keys.size())
                            .map(key -> new TreeMap<>(Map.of(
                                            "type",
                                            mode,
                                            "key-id",
                                            key.getKey(),
                                            "key",
                                            key.getValue()
                                                    .substring(
                                                            0,
                                                            Math.min(
                                                                    key.getValue()
                                                                            .length(),
                                                                    Key.MAX_SHORT_BYTES))))
                                    .reversed())
                            .toList());
        }
        Map<String, Object> filter = new TreeMap<>();
        for (String direction : List.of("in", "out")) {
            List<PrefixRule> rules = device.filters.combined(unadvertised(direction), name, direction);
            if (!rules.equals(List.of(FrrFilters.PERMIT_ANY))) {
                filter.put(direction, rules);
            }
        }
        if (!filter.isEmpty() && devicePort.wire != null) {
            rip.put("filter", filter);
        }
        return rip;
    }

    /** FRR redistributes the kernel's routes and its own static ones apart. A lab file has one switch for both. */
    private List<PrefixRule> unadvertised(String direction) {
        boolean redistributes =
                direction.equals("out") && !Collections.disjoint(redistributed, List.of("kernel", "static"));
        return Stream.concat(
                        device.routes.stream()
                                .filter(route ->
                                        redistributes && !redistributed.contains(route.kernel() ? "kernel" : "static"))
                                .map(Device.Route::prefix)
                                .filter(prefix -> prefix.length() > 0 || !options.containsKey("default-originate"))
                                .map(prefix -> new PrefixRule(false, prefix, prefix.length(), prefix.length())),
                        Stream.of(FrrFilters.PERMIT_ANY))
                .toList();
    }

    private void addTo(String option, String value) {
        Stream<?> earlier = options.get(option) instanceof List<?> list ? list.stream() : Stream.empty();
        options.put(option, Stream.concat(earlier, Stream.of(value)).distinct().toList());
    }
}
