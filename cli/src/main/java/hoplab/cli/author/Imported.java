package hoplab.cli.author;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import hoplab.cli.plan.Names;
import hoplab.node.api.Json;
import hoplab.router.ip.Frame;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Prefix;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Another emulator's lab, as a lab file with a list of what it lacks. */
public final class Imported {
    private static final int LONGEST_SHORT_KEY = 16;

    private final Source source;
    private final Map<String, Set<Prefix>> subnetsByWire = new HashMap<>();
    private final Map<Prefix, Set<String>> wiresBySubnet = new HashMap<>();
    private final String body;

    Imported(String name, String description, List<Device> devices, Source source) {
        this.source = source;
        devices.forEach(device -> device.ports.values().stream()
                .filter(port -> port.wire != null && !port.addresses.isEmpty())
                .forEach(port -> {
                    subnetsByWire
                            .computeIfAbsent(requireNonNull(port.wire), _ -> new HashSet<>())
                            .add(port.addresses.getFirst().subnet());
                    wiresBySubnet
                            .computeIfAbsent(port.addresses.getFirst().subnet(), _ -> new HashSet<>())
                            .add(requireNonNull(port.wire));
                }));
        StringBuilder routers = new StringBuilder();
        StringBuilder hosts = new StringBuilder();
        devices.forEach(device -> write(device, routers, hosts));
        body = "name: " + flow(asName(name)) + "\n"
                + (description.isBlank() ? "" : "description: " + flow(description) + "\n")
                + "rip: {split-horizon: simple, receive: both}    # as FRR and Quagga have it\nrouters:\n" + routers
                + (hosts.isEmpty() ? "" : "hosts:\n" + hosts);
    }

    public List<String> losses() {
        return source.losses.stream()
                .distinct()
                .map(loss -> loss.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", "?"))
                .toList();
    }

    public String labFile() {
        return body
                + (losses().isEmpty()
                        ? ""
                        : losses().stream()
                                .map(loss -> "#   " + loss + "\n")
                                .collect(Collectors.joining("", "# Not carried over:\n", "")));
    }

    private void write(Device device, StringBuilder routers, StringBuilder hosts) {
        Map<String, Map<String, Object>> ports = new LinkedHashMap<>();
        List<InterfaceAddress> links = new ArrayList<>();
        device.ports.forEach((name, port) -> addPort(device, name, port, ports, links));
        List<Device.Route> routes = new ArrayList<>();
        for (Device.Route route : device.routes) {
            if (links.stream().anyMatch(own -> own.isNeighbour(route.via().bits()))
                    && routes.stream().noneMatch(other -> other.prefix().equals(route.prefix()))) {
                routes.add(route);
            } else {
                source.lose(
                        device.name,
                        "the route to " + route.prefix() + " via " + route.via()
                                + ", which is no neighbour, or is a second one");
            }
        }
        String heading = "  " + flow(asName(device.name)) + ":";
        if (ports.isEmpty()) {
            source.lose(device.name, "this node, which has no IPv4 address");
        } else if (!device.runsRip
                && ports.size() == 1
                && links.size() == 1
                && routes.stream().allMatch(route -> route.prefix().length() == 0)) {
            Map<String, Object> host = ports.values().iterator().next();
            routes.forEach(route -> host.put("gateway", route.via()));
            hosts.append(heading).append(' ').append(flow(host)).append('\n');
        } else {
            if (!device.runsRip && ports.size() == 1) {
                source.lose(device.name, "its being a host: it has routes of its own, so it is a router without RIP");
            }
            routers.append(heading).append("\n    interfaces:\n");
            ports.forEach((name, port) -> routers.append("      ")
                    .append(flow(name))
                    .append(": ")
                    .append(flow(port.size() == 1 ? requireNonNull(port.get("address")) : port))
                    .append('\n'));
            routers.append(
                            routes.isEmpty()
                                    ? ""
                                    : "    static: "
                                            + flow(routes.stream()
                                                    .map(route -> new TreeMap<>(
                                                            Map.of("prefix", route.prefix(), "via", route.via())))
                                                    .toList())
                                            + "\n")
                    .append(
                            device.runsRip && device.rip.isEmpty()
                                    ? ""
                                    : "    rip: " + flow(device.runsRip ? device.rip : "off") + "\n");
        }
    }

    private void addPort(
            Device device,
            String name,
            Device.Port port,
            Map<String, Map<String, Object>> ports,
            List<InterfaceAddress> links) {
        boolean loopback = name.equals("lo");
        if (!loopback && port.addresses.isEmpty() == (port.wire != null)) {
            source.lose(
                    device.name + " " + name,
                    port.wire == null
                            ? "this interface, which is on no link"
                            : "this interface, which has no IPv4 address");
            return;
        }
        for (int number = 0; number < port.addresses.size(); number++) {
            InterfaceAddress address = port.addresses.get(number);
            if (number > 0 && !loopback) {
                source.lose(device.name + " " + name, "its further address " + address);
                continue;
            }
            Map<String, Object> fields = new LinkedHashMap<>(Map.of("address", address));
            if (!loopback) {
                links.add(address);
                // Interfaces in one subnet share a segment, so a name is needed only where the wiring says otherwise.
                if (requireNonNull(subnetsByWire.get(port.wire)).size() > 1
                        || requireNonNull(wiresBySubnet.get(address.subnet())).size() > 1) {
                    fields.put("segment", asName(requireNonNull(port.wire)));
                }
            }
            if (port.mtu != 0 && port.mtu != Frame.MTU) {
                fields.put("mtu", port.mtu);
            }
            Object rip = device.speaksRip(name, address) ? ripOf(device, name, port) : "off";
            if (device.runsRip && !rip.equals(Map.of())) {
                fields.put("rip", rip);
            }
            ports.put(number == 0 ? name : name + number, fields);
        }
    }

    private Map<String, Object> ripOf(Device device, String name, Device.Port port) {
        Map<String, Object> rip = new LinkedHashMap<>(port.rip);
        if (requireNonNullElse(port.passive, device.passiveByDefault)) {
            rip.put("passive", "true");
        }
        Map<Integer, String> keys = port.password != null
                ? Map.of(1, port.password)
                : device.keyChains.getOrDefault(port.keyChain, Map.of());
        String mode = port.authMode;
        if (mode != null && keys.isEmpty()) {
            source.lose(device.name + " " + name, "its authentication, which has no key");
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
                                                                    LONGEST_SHORT_KEY))))
                                    .reversed())
                            .toList());
        }
        return rip;
    }

    private static String asName(String text) {
        String name = text.replaceAll("[^\\p{L}\\p{N}_. -]+", "-").replaceAll("^[_. -]+", "");
        return name.isEmpty()
                ? "imported"
                : name.substring(0, Math.min(name.length(), Names.MAX_LENGTH)).strip();
    }

    /** YAML's flow style. Any text that is not plainly a word or an address is quoted. */
    private static String flow(Object value) {
        return switch (value) {
            case Map<?, ?> map ->
                map.entrySet().stream()
                        .map(entry -> entry.getKey() + ": " + flow(requireNonNull(entry.getValue())))
                        .collect(Collectors.joining(", ", "{", "}"));
            case List<?> list ->
                list.stream().map(item -> flow(requireNonNull(item))).collect(Collectors.joining(", ", "[", "]"));
            default ->
                value.toString().matches("[A-Za-z0-9][\\w./-]*")
                        ? value.toString()
                        : Json.compact(value.toString().replaceAll("\\p{C}", "?"));
        };
    }
}
