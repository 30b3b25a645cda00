package hoplab.cli.author;

import static java.util.Objects.requireNonNull;

import hoplab.Internal;
import hoplab.cli.plan.Names;
import hoplab.node.api.Json;
import hoplab.node.api.NextHops;
import hoplab.node.language.InterfaceNames;
import hoplab.router.ip.Frame;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Prefix;
import hoplab.router.protocol.Protocols;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Another emulator's lab, as a lab file with a list of what it lacks. */
public final class Imported {

    private final Source source;
    private final Map<String, Set<Prefix>> subnetsByWire = new HashMap<>();
    private final Map<Prefix, Set<String>> wiresBySubnet = new HashMap<>();
    private final boolean hasRouter;
    private final String body;

    Imported(String name, String description, List<Device> devices, Wires wires, Source source) {
        this.source = source;
        devices.forEach(device -> device.frr.requireSupported());
        Set<String> bridging = wires.resolve(devices, source);
        DeviceReducer reducer = new DeviceReducer(source);
        devices.forEach(reducer::apply);
        devices.forEach(device -> device.ports.values().stream()
                .filter(port -> port.wire != null)
                .forEach(port -> {
                    subnetsByWire
                            .computeIfAbsent(requireNonNull(port.wire), _ -> new HashSet<>())
                            .add(firstAddress(port).subnet());
                    wiresBySubnet
                            .computeIfAbsent(firstAddress(port).subnet(), _ -> new HashSet<>())
                            .add(requireNonNull(port.wire));
                }));
        hasRouter = devices.stream().anyMatch(device -> !device.ports.isEmpty() && !DeviceReducer.isHost(device));
        StringBuilder routers = new StringBuilder();
        StringBuilder hosts = new StringBuilder();
        for (Device device : devices) {
            if (!device.ports.isEmpty()) {
                write(device, routers, hosts);
            } else if (!bridging.contains(device.name)) {
                source.drop(
                        Source.Part.NODE,
                        device.name,
                        device.name,
                        "this node, which has no interface that is up and on a link");
            }
        }
        body = "name: " + flow(asName(name)) + "\n"
                + (description.isBlank() ? "" : "description: " + flow(description) + "\n")
                + Protocols.UNICAST.stream()
                        .map(protocol -> protocol.name() + ": off # unless a router's `config` turns it on\n")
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
        Map<String, List<String>> names = new HashMap<>();
        device.ports.forEach((name, port) -> names.put(name, addPort(name, port, ports)));
        String heading = "  " + flow(asName(device.name)) + ":";
        // A lab needs a router. Where it has none, the nodes with routes of their own are the nearest thing.
        if (DeviceReducer.isHost(device)
                && (hasRouter
                        || device.routes.stream()
                                .allMatch(route -> route.prefix().length() == 0))) {
            Map<String, Object> host = ports.values().iterator().next();
            Optional<Device.Route> usual = device.routes.stream()
                    .filter(route -> route.prefix().length() == 0 && route.via() != null)
                    .findFirst();
            // With no word of it, a lab would give the host the first router on its link.
            host.put("gateway", usual.<Object>map(Device.Route::via).orElse("none"));
            usual.ifPresent(device.routes::remove);
            if (!device.routes.isEmpty()) {
                host.put("static", routesOf(device, _ -> "eth0"));
            }
            hosts.append(heading).append(' ').append(flow(host)).append('\n');
            return;
        }
        routers.append(heading).append("\n    interfaces:\n");
        ports.forEach((name, port) -> routers.append("      ")
                .append(flow(name))
                .append(": ")
                .append(flow(port.keySet().equals(Set.of("address")) ? requireNonNull(port.get("address")) : port))
                .append('\n'));
        routers.append(device.routes.isEmpty() ? "" : "    static: " + flow(routesOf(device, name -> name)) + "\n");
        String config = device.frr.text(
                names, device.routes.stream().map(Device.Route::prefix).toList());
        routers.append(
                config.isEmpty()
                        ? ""
                        : "    config: |\n"
                                + config.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}&&[^\n]]", "?")
                                        .indent(6));
    }

    private static List<Map<String, Object>> routesOf(Device device, UnaryOperator<String> interfaceName) {
        return device.routes.stream()
                .<Map<String, Object>>map(route -> new TreeMap<>(Map.of(
                        "prefix",
                        route.prefix(),
                        "via",
                        route.via() != null
                                ? route.via()
                                : route.port() != null ? interfaceName.apply(route.port()) : NextHops.DISCARD)))
                .toList();
    }

    private static InterfaceAddress firstAddress(Device.Port port) {
        return port.addresses.isEmpty() ? InterfaceAddress.NONE : port.addresses.getFirst();
    }

    /** Returns its names in the lab: one or, for a loopback, one for each address. */
    private List<String> addPort(String name, Device.Port port, Map<String, Map<String, Object>> ports) {
        boolean loopback = DeviceReducer.isLoopback(name, port);
        List<String> names = new ArrayList<>();
        for (InterfaceAddress address : loopback ? port.addresses : List.of(firstAddress(port))) {
            Map<String, Object> fields =
                    new LinkedHashMap<>(address.isAssigned() ? Map.of("address", address) : Map.of());
            // Interfaces in one subnet share a segment, so a name is needed only where the wiring says otherwise.
            if (!loopback
                    && (!address.isAssigned()
                            || requireNonNull(subnetsByWire.get(port.wire)).size() > 1
                            || requireNonNull(wiresBySubnet.get(address.subnet()))
                                            .size()
                                    > 1)) {
                fields.put("segment", asName(requireNonNull(port.wire)));
            }
            if (port.mtu != 0 && port.mtu != Frame.MTU) {
                fields.put("mtu", port.mtu);
            }
            long loopbacks =
                    ports.keySet().stream().filter(InterfaceNames::isLoopback).count();
            names.add(!loopback ? name : loopbacks == 0 ? "lo" : "lo" + loopbacks);
            ports.put(names.getLast(), fields);
        }
        return names;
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
