package hoplab.cli.author;

import static java.util.Objects.requireNonNull;

import hoplab.Internal;
import hoplab.cli.plan.Names;
import hoplab.node.api.Json;
import hoplab.router.ip.Frame;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Prefix;
import hoplab.router.protocol.Protocols;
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

    private final Source source;
    private final Map<String, Set<Prefix>> subnetsByWire = new HashMap<>();
    private final Map<Prefix, Set<String>> wiresBySubnet = new HashMap<>();
    private final String body;

    Imported(String name, String description, List<Device> devices, Wires wires, Source source) {
        this.source = source;
        Set<String> bridging = wires.resolve(devices, source);
        DeviceReducer reducer = new DeviceReducer(
                source,
                devices.stream()
                        .flatMap(device -> device.ports.values().stream())
                        .flatMap(port -> port.addresses.stream())
                        .map(InterfaceAddress::address)
                        .collect(Collectors.toSet()));
        devices.forEach(reducer::apply);
        devices.forEach(device -> device.ports.values().stream()
                .filter(port -> port.wire != null)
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
        for (Device device : devices) {
            if (!device.ports.isEmpty()) {
                write(device, routers, hosts);
            } else if (!bridging.contains(device.name)) {
                source.drop(Source.Part.NODE, device.name, device.name, "this node, which has no IPv4 address");
            }
        }
        body = "name: " + flow(asName(name)) + "\n"
                + (description.isBlank() ? "" : "description: " + flow(description) + "\n")
                + new Device("")
                        .protocols.stream()
                                .map(protocol -> protocol.type.name() + ": " + protocol.labValue() + "\n")
                                .collect(Collectors.joining())
                + "routers:\n" + routers
                + (hosts.isEmpty() ? "" : "hosts:\n" + hosts);
    }

    /** What matters most of the losses, to be shown before them. */
    @Internal
    public List<String> summary() {
        return printable(source.summary());
    }

    public List<String> losses() {
        return printable(source.losses);
    }

    private static List<String> printable(List<String> lines) {
        return lines.stream()
                .distinct()
                .map(line -> line.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", "?"))
                .toList();
    }

    public String labFile() {
        return summary().stream().map(line -> "# " + line + "\n").collect(Collectors.joining())
                + body
                + (losses().isEmpty()
                        ? ""
                        : losses().stream()
                                .map(loss -> "#   " + loss + "\n")
                                .collect(Collectors.joining("", "# Not carried over:\n", "")));
    }

    private void write(Device device, StringBuilder routers, StringBuilder hosts) {
        Map<String, Map<String, Object>> ports = new LinkedHashMap<>();
        device.ports.forEach((name, port) -> addPort(device, name, port, ports));
        List<Device.Route> routes = List.copyOf(device.routes);
        String heading = "  " + flow(asName(device.name)) + ":";
        if (!device.runsProtocol()
                && ports.size() == 1
                && device.ports.values().stream().allMatch(port -> port.wire != null)
                && routes.stream().allMatch(route -> route.prefix().length() == 0)) {
            Map<String, Object> host = ports.values().iterator().next();
            // With no word of it, a lab would give the host the first router on its link.
            host.put(
                    "gateway",
                    routes.isEmpty() ? "none" : requireNonNull(routes.getFirst().via()));
            hosts.append(heading).append(' ').append(flow(host)).append('\n');
        } else {
            if (!device.runsProtocol() && ports.size() == 1) {
                source.lose(
                        device.name,
                        "a host can have only a default route, so this node becomes a router without "
                                + Protocols.titles("or"));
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
                                            .map(route -> new TreeMap<>(Map.of(
                                                    "prefix", route.prefix(), "via", requireNonNull(route.via()))))
                                            .toList())
                                    + "\n");
            for (ImportedProtocol protocol : device.protocols) {
                Object value = protocol.runs ? protocol.routerValue() : "off";
                if (!value.equals(Map.of())) {
                    routers.append("    ")
                            .append(protocol.type.name())
                            .append(": ")
                            .append(flow(value))
                            .append('\n');
                }
            }
        }
    }

    private void addPort(Device device, String name, Device.Port port, Map<String, Map<String, Object>> ports) {
        boolean loopback = DeviceReducer.isLoopback(name, port);
        for (int number = 0; number < port.addresses.size(); number++) {
            InterfaceAddress address = port.addresses.get(number);

            Map<String, Object> fields = new LinkedHashMap<>(Map.of("address", address));
            if (!loopback) {
                // Interfaces in one subnet share a segment, so a name is needed only where the wiring says otherwise.
                if (requireNonNull(subnetsByWire.get(port.wire)).size() > 1
                        || requireNonNull(wiresBySubnet.get(address.subnet())).size() > 1) {
                    fields.put("segment", asName(requireNonNull(port.wire)));
                }
            }
            if (port.mtu != 0 && port.mtu != Frame.MTU) {
                fields.put("mtu", port.mtu);
            }
            for (ImportedProtocol protocol : device.protocols) {
                Object value = protocol.runs ? protocol.interfaceValue(name, port, address, source) : Map.of();
                if (!value.equals(Map.of())) {
                    fields.put(protocol.type.name(), value);
                }
            }
            long loopbacks = ports.keySet().stream()
                    .filter(each -> each.matches("lo\\d*"))
                    .count();
            ports.put(!loopback ? name : loopbacks == 0 ? "lo" : "lo" + loopbacks, fields);
        }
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
