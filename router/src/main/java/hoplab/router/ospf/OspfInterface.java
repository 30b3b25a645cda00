package hoplab.router.ospf;

import hoplab.router.InterfaceConfig;
import hoplab.router.ip.Port;
import hoplab.router.net.Ipv4Address;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An interface that runs OSPF, or one end of a virtual link (9). */
final class OspfInterface {
    /** A router whose Hellos are dropped. */
    record Rejected(int routerId, OspfDrop cause, long heardMillis) {}

    final Area area;
    final List<Neighbour> neighbours = new ArrayList<>(1);

    /** By their addresses. */
    final Map<Integer, Rejected> rejected = new LinkedHashMap<>();

    final List<Lsa> toFlood = new ArrayList<>();
    final List<Lsa> toAcknowledge = new ArrayList<>();

    /** Null for a real interface. */
    final @Nullable VirtualPath virtual;

    /** For a virtual link, the port by which its packets leave. */
    Port port;

    InterfaceConfig config;
    OspfSettings settings;
    int cost;
    InterfaceState state = InterfaceState.DOWN;

    /** Addresses, or 0. */
    int dr;

    int bdr;

    long upMillis;
    long helloDueMillis = Long.MAX_VALUE;
    long floodMillis = Long.MAX_VALUE;
    long acknowledgeMillis = Long.MAX_VALUE;

    /** The event NeighborChange or BackupSeen is waiting. */
    boolean electionDue;

    OspfInterface(Area area, Port port, InterfaceConfig config, OspfSettings settings, @Nullable VirtualPath virtual) {
        this.area = area;
        this.port = port;
        this.config = config;
        this.settings = settings;
        this.virtual = virtual;
    }

    String name() {
        return virtual == null ? config.name() : "vlink-" + new Ipv4Address(virtual.peer);
    }

    int address() {
        return config.address().address().bits();
    }

    boolean isUp() {
        return state != InterfaceState.DOWN;
    }

    boolean speaks() {
        return state != InterfaceState.DOWN && state != InterfaceState.LOOPBACK && state != InterfaceState.PASSIVE;
    }

    boolean isBroadcast() {
        return settings.isBroadcast();
    }

    boolean isDesignated() {
        return state == InterfaceState.DR || state == InterfaceState.BACKUP;
    }

    boolean isImmediate() {
        return settings.pacing() == OspfSettings.Pacing.IMMEDIATE;
    }

    /** 15: the LSAs of external routes cross the transit area, and not the virtual link. */
    boolean carries(int type) {
        return area.carries(type) && (virtual == null || type != Lsa.EXTERNAL);
    }

    long deadMillis() {
        return settings.dead() * 1_000L;
    }

    long retransmitMillis() {
        return settings.retransmit() * 1_000L;
    }

    /** 8.2: by its address on a broadcast network, and else by its router id. */
    @Nullable
    Neighbour neighbour(int address, int routerId) {
        for (Neighbour each : neighbours) {
            if (isBroadcast() ? each.address() == address : each.id == routerId) {
                return each;
            }
        }
        return null;
    }

    boolean hasFullNeighbour() {
        for (Neighbour each : neighbours) {
            if (each.isFull()) {
                return true;
            }
        }
        return false;
    }

    /** With immediate pacing, news for the neighbours does not wait for the next Hello. */
    void helloSoon(long nowMillis) {
        if (isImmediate() && speaks()) {
            helloDueMillis = nowMillis;
        }
    }
}
