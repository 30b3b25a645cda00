package hoplab.cli.author;

import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a node down to what a lab file can say. Where something cannot be carried over, the node reaches less than it
 * did, never more.
 */
record DeviceReducer(Source source, Set<Ipv4Address> addressesInUse) {
    private static final int CANDIDATES = 256;

    static boolean isLoopback(String name, Device.Port port) {
        return name.equals("lo") || port.type.equals("dummy");
    }

    void apply(Device device) {
        device.ports
                .entrySet()
                .removeIf(port -> !keep(
                        device.name + " " + port.getKey(),
                        isLoopback(port.getKey(), port.getValue()),
                        port.getValue()));
        if (!device.forwards
                && (device.ports.size() > 1
                        || device.runsProtocol()
                        || device.routes.stream()
                                .anyMatch(route -> route.prefix().length() > 0))) {
            makeHost(device);
        }
        List<Device.Route> written = List.copyOf(device.routes);
        device.routes.clear();
        for (Device.Route route : written) {
            Ipv4Address via = route.via();
            if (device.routes.stream().anyMatch(other -> other.prefix().equals(route.prefix()))) {
                source.lose(device.name, "its second route to " + route.prefix());
            } else if (via != null && links(device).noneMatch(own -> own.isNeighbour(via.bits()))) {
                source.lose(
                        device.name,
                        "the route to " + route.prefix() + ", because " + via + " is on none of its links");
            } else if (via != null) {
                device.routes.add(route);
            } else {
                discard(device, route, written);
            }
        }
    }

    private boolean keep(String place, boolean loopback, Device.Port port) {
        if (port.wire == null && port.addresses.isEmpty()) {
            return false;
        }
        String lack = lackOf(port, loopback);
        if (lack != null) {
            dropPort(place, port, "this interface, which " + lack);
            return false;
        }
        while (!loopback && port.addresses.size() > 1) {
            InterfaceAddress further = port.addresses.remove(1);
            source.drop(Source.Part.ADDRESS, further.toString(), place, "its further address " + further);
        }
        return true;
    }

    private static @Nullable String lackOf(Device.Port port, boolean loopback) {
        if (port.down) {
            return "is down";
        }
        if (loopback) {
            return null;
        }
        if (port.wire == null) {
            return "is on no link";
        }
        return port.addresses.isEmpty() ? "has no IPv4 address" : null;
    }

    private void dropPort(String place, Device.Port port, String what) {
        if (port.wire != null) {
            source.drop(Source.Part.LINK, place, place, what);
        }
        port.addresses.forEach(address -> source.drop(Source.Part.ADDRESS, address.toString(), place, what));
    }

    /** Only a host does not forward, and it has one interface: here the one with the default route, or else the first. */
    private void makeHost(Device device) {
        String reason = device.name + " does not forward every packet, so it becomes a host";
        device.routes.stream()
                .filter(route -> route.prefix().length() > 0)
                .forEach(route -> source.lose(device.name, "the route to " + route.prefix() + ": " + reason));
        device.routes.removeIf(route -> route.prefix().length() > 0);
        Optional<String> kept = device.ports.entrySet().stream()
                .filter(port -> port.getValue().wire != null)
                .min(Comparator.comparing(port -> device.routes.stream()
                        .flatMap(route -> Stream.ofNullable(route.via()))
                        .noneMatch(via -> port.getValue().addresses.getFirst().isNeighbour(via.bits()))))
                .map(Map.Entry::getKey);
        device.ports.forEach((name, port) -> {
            if (!kept.equals(Optional.of(name))) {
                dropPort(device.name + " " + name, port, "this interface: " + reason);
            }
        });
        device.ports.keySet().retainAll(kept.stream().toList());
        device.protocols.forEach(protocol -> protocol.switchOff(source, device.name, ": " + reason));
    }

    /** Without the route, another might deliver its packets. A next hop that no node has loses them. */
    private void discard(Device device, Device.Route route, List<Device.Route> all) {
        Prefix prefix = route.prefix();
        if (links(device).anyMatch(own -> own.subnet().equals(prefix))) {
            return;
        }
        String what = "the route to " + prefix + ", which has no next hop";
        boolean matters = device.runsProtocol()
                || Stream.concat(
                                all.stream()
                                        .filter(other -> other.via() != null)
                                        .map(Device.Route::prefix),
                                links(device).map(InterfaceAddress::subnet))
                        .anyMatch(other -> other.length() < prefix.length() && other.overlaps(prefix));
        Optional<Ipv4Address> nobody = links(device)
                .flatMap(own -> IntStream.range(1, CANDIDATES)
                        .map(host -> own.subnet().network() + host)
                        .filter(own::isNeighbour)
                        .mapToObj(Ipv4Address::new))
                .filter(address -> matters && !addressesInUse.contains(address))
                .findFirst();
        nobody.ifPresent(via -> device.routes.add(new Device.Route(prefix, via, route.kernel())));
        source.lose(
                device.name,
                what
                        + nobody.map(via -> ". It now leads to " + via + ", where no node answers")
                                .orElse(""));
        if (matters && nobody.isEmpty()) {
            source.caution(device.name + " does not forward to " + prefix + ", and here it may");
        }
    }

    private static Stream<InterfaceAddress> links(Device device) {
        return device.ports.values().stream().filter(port -> port.wire != null).map(port -> port.addresses.getFirst());
    }
}
