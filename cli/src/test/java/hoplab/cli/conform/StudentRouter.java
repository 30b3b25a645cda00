package hoplab.cli.conform;

import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Gatherers;

/** RIP as a course project might have it: right, but for one quirk. */
final class StudentRouter extends VirtualWires {
    static final class Row {
        int port;
        int horizon = -1;
        int source;
        int nextHop;
        int tag;
        long metric = 1;
        boolean timedOut;
        long deadline = Long.MAX_VALUE;
    }

    final Map<Prefix, Row> table = new LinkedHashMap<>();
    private final RouterDefect defect;
    private final Timers timers;
    private final Signature signature;
    private final SplittableRandom random;
    private final StudentStack stack = new StudentStack(this);
    private final Set<Prefix> changed = new LinkedHashSet<>();
    private final Set<Prefix> everKnown = new HashSet<>();
    private long nextUpdate;
    private long nextTrigger;
    private int lastSequence;
    private boolean crashed;

    StudentRouter(RouterDefect defect, Timers timers, Signature signature, long seed) {
        this.defect = defect;
        this.timers = timers;
        this.signature = signature;
        random = new SplittableRandom(seed);
        for (int port = 0; port < TestPeer.PORTS; port++) {
            Row row = new Row();
            row.port = port;
            row.metric = has(RouterDefect.CONNECTED_COSTS_2) ? 2 : 1;
            table.put(TestPeer.subnet(port), row);
            if (!has(RouterDefect.ASKS_NOTHING)) {
                toAll(port, RipMessage.REQUEST, List.of(Entry.WHOLE_TABLE));
            }
        }
    }

    boolean has(RouterDefect wanted) {
        return defect == wanted;
    }

    @Override
    void arrive(int port, byte[] frame) {
        Packet.parse(frame).filter(_ -> !crashed).ifPresent(packet -> {
            if (packet.isUdp() && packet.toPort() == RipMessage.PORT) {
                hear(port, packet);
            } else {
                stack.handle(packet, frame);
            }
        });
    }

    @Override
    long advance() {
        if (crashed) {
            return Long.MAX_VALUE;
        }
        if (!has(RouterDefect.SWEEPS_ONCE_A_PERIOD) || now >= nextUpdate) {
            table.values()
                    .removeIf(row ->
                            row.metric == Entry.INFINITY && row.deadline <= now && !has(RouterDefect.NEVER_DELETES));
            table.values().removeIf(row -> row.deadline <= now && has(RouterDefect.KEEPS_GARBAGE_TIMER));
            table.forEach((prefix, row) -> {
                if (row.metric < Entry.INFINITY && row.deadline <= now && !has(RouterDefect.NEVER_TIMES_OUT)) {
                    row.timedOut = true;
                    setMetric(prefix, row, Entry.INFINITY);
                }
            });
        }
        if (now >= nextUpdate) {
            double jitter =
                    has(RouterDefect.JITTERS_WIDELY) ? 0.45 : has(RouterDefect.SWEEPS_ONCE_A_PERIOD) ? 0.001 : 1 / 6.0;
            double pace = has(RouterDefect.UPDATES_TOO_SELDOM) ? 3 : has(RouterDefect.UPDATES_TOO_OFTEN) ? 0.3 : 1;
            nextUpdate = now + (long) (timers.updateMillis() * pace * random.nextDouble(1 - jitter, 1 + jitter));
            table.values().forEach(row -> row.tag = has(RouterDefect.LOSES_TAG_IN_PERIODIC_UPDATES) ? 0 : row.tag);
            announce(table.keySet());
        } else if (!changed.isEmpty() && now >= nextTrigger && !has(RouterDefect.NO_TRIGGERS)) {
            nextTrigger = has(RouterDefect.TRIGGERS_AT_ONCE) ? now : now + random.nextLong(1_000, 5_000);
            announce(has(RouterDefect.TRIGGERS_WHOLE_TABLE) ? table.keySet() : changed);
        }
        return now + 50;
    }

    private void hear(int port, Packet packet) {
        ByteBuffer data = packet.data();
        crashed |= data.limit() < RipMessage.HEADER_BYTES && has(RouterDefect.CRASHES_ON_SHORT_PACKET);
        if (data.limit() < RipMessage.HEADER_BYTES
                || !isAuthentic(data)
                || (packet.destination() != RipMessage.GROUP && has(RouterDefect.HEARS_ONLY_MULTICAST))) {
            return;
        }
        RipMessage message = RipMessage.parse(data);
        if ((message.version() < 2 && !has(RouterDefect.TRUSTS_ANY_VERSION))
                || (!TestPeer.router(port).isNeighbour(packet.source()) && !has(RouterDefect.TRUSTS_ANY_SOURCE))) {
            return;
        }
        if (message.command() == RipMessage.REQUEST) {
            answer(port, packet, message.entries());
        } else if (message.command() == RipMessage.RESPONSE
                && (packet.fromPort() == RipMessage.PORT || has(RouterDefect.TRUSTS_ANY_PORT))
                && (!has(RouterDefect.BAD_ENTRY_DROPS_PACKET)
                        || message.entries().stream().allMatch(this::isValid))) {
            message.entries().stream().filter(this::isValid).forEach(entry -> consider(port, packet.source(), entry));
        }
    }

    private boolean isAuthentic(ByteBuffer data) {
        boolean signed = data.limit() >= 24 && data.getChar(4) == Signature.FAMILY;
        if (signature == Signature.NONE || !signed) {
            return signature == Signature.NONE
                    ? !signed || has(RouterDefect.SKIPS_PASSWORDS)
                    : has(RouterDefect.TRUSTS_UNSIGNED);
        }
        if (signature.flaw(data).isPresent()) {
            return has(RouterDefect.TRUSTS_ANY_PASSWORD) || has(RouterDefect.TRUSTS_ANY_DIGEST);
        }
        lastSequence = Math.max(lastSequence, data.getInt(12));
        return signature == Signature.PLAIN || data.getInt(12) == lastSequence || has(RouterDefect.TRUSTS_REPLAYS);
    }

    private boolean isValid(Entry entry) {
        boolean isDefault = entry.address() == 0 && !has(RouterDefect.REFUSES_DEFAULT);
        return (entry.family() == Entry.IPV4 || has(RouterDefect.TRUSTS_ANY_FAMILY))
                && entry.metric() >= (has(RouterDefect.TRUSTS_METRIC_0) ? 0 : 1)
                && entry.metric() <= Entry.INFINITY
                && (isDefault || Ipv4Address.isUnicast(entry.address()) || has(RouterDefect.TRUSTS_ANY_ADDRESS))
                && !(entry.mask() == -1 && has(RouterDefect.REFUSES_HOST_ROUTES));
    }

    private void consider(int port, int source, Entry entry) {
        Prefix prefix = Prefix.containing(
                entry.address(), has(RouterDefect.ASSUMES_SLASH_24) ? 24 : Integer.bitCount(entry.mask()));
        long sum = entry.metric() + (has(RouterDefect.ADDS_NO_COST) ? 0 : 1);
        long metric = sum >= (has(RouterDefect.INFINITY_IS_15) ? 15 : Entry.INFINITY) ? Entry.INFINITY : sum;
        Row row = table.get(prefix);
        if (row != null && entry.metric() == 15 && has(RouterDefect.IGNORES_15_FROM_SOURCE)) {
            return;
        }
        if (row == null
                ? metric == Entry.INFINITY || (!everKnown.add(prefix) && has(RouterDefect.DELETED_STAYS_DELETED))
                : !takes(prefix, row, source, metric)) {
            return;
        }
        Row taken = table.computeIfAbsent(prefix, _ -> new Row());
        taken.horizon = taken.horizon >= 0 && has(RouterDefect.HORIZON_STAYS_PUT) ? taken.horizon : port;
        taken.port = port;
        taken.source = source;
        taken.tag = has(RouterDefect.LOSES_TAG) ? 0 : entry.tag();
        boolean usable = has(RouterDefect.TRUSTS_ANY_NEXT_HOP)
                ? entry.nextHop() != 0
                : TestPeer.router(port).isNeighbour(entry.nextHop());
        if (taken.nextHop == 0 || taken.metric == Entry.INFINITY || !has(RouterDefect.NEVER_MOVES_KERNEL_ROUTE)) {
            taken.nextHop = usable && !has(RouterDefect.IGNORES_NEXT_HOP) ? entry.nextHop() : source;
        }
        setMetric(prefix, taken, metric);
    }

    private boolean takes(Prefix prefix, Row row, int source, long metric) {
        boolean dead = row.metric == Entry.INFINITY;
        boolean fromSource = row.source == source;
        if (dead && metric == Entry.INFINITY) {
            row.deadline = has(RouterDefect.RESTARTS_GARBAGE) ? now + timers.garbageMillis() : row.deadline;
            return false;
        }
        if (dead) {
            return !has(RouterDefect.DEAD_STAYS_DEAD) && !(fromSource && has(RouterDefect.SOURCE_CANNOT_REVIVE));
        }
        if (fromSource
                ? metric == row.metric && !has(RouterDefect.NEVER_REFRESHES)
                : has(RouterDefect.ANYONE_REFRESHES)
                        || (metric == row.metric && has(RouterDefect.EQUAL_OFFER_REFRESHES))) {
            row.deadline = now + timers.timeoutMillis();
        }
        if (fromSource && has(RouterDefect.TRIGGERS_ON_REFRESH)) {
            changed.add(prefix);
        }
        if (metric < row.metric) {
            return fromSource || !has(RouterDefect.KEEPS_FIRST_ROUTE);
        }
        return metric > row.metric
                && (fromSource
                        ? !has(
                                metric == Entry.INFINITY
                                        ? RouterDefect.IGNORES_16_FROM_SOURCE
                                        : RouterDefect.IGNORES_WORSE_FROM_SOURCE)
                        : has(
                                metric == Entry.INFINITY
                                        ? RouterDefect.BELIEVES_ANY_POISON
                                        : RouterDefect.BELIEVES_EVERYONE));
    }

    private void setMetric(Prefix prefix, Row row, long metric) {
        boolean dies = metric == Entry.INFINITY;
        if (row.metric != Entry.INFINITY || !has(RouterDefect.KEEPS_GARBAGE_TIMER)) {
            row.deadline = now
                    + (dies
                            ? timers.garbageMillis() / (has(RouterDefect.DELETES_EARLY) ? 8 : 1)
                            : timers.timeoutMillis() / (has(RouterDefect.TIMES_OUT_EARLY) ? 3 : 1));
        }
        row.metric = metric;
        if (changed.isEmpty() && has(RouterDefect.DELAYS_EVERY_TRIGGER)) {
            nextTrigger = now + random.nextLong(1_000, 5_000);
        }
        if (dies || !has(RouterDefect.TRIGGERS_ONLY_DEATHS)) {
            changed.add(prefix);
        }
    }

    private void answer(int port, Packet packet, List<Entry> asked) {
        List<Entry> entries;
        if (asked.equals(List.of(Entry.WHOLE_TABLE)) || (asked.isEmpty() && has(RouterDefect.ANSWERS_EMPTY_REQUEST))) {
            entries = entries(has(RouterDefect.ANSWERS_WITHOUT_HORIZON) ? -2 : port, table.keySet()).stream()
                    .limit(has(RouterDefect.ANSWERS_ONLY_25) ? 25 : 999)
                    .toList();
        } else {
            entries = asked.stream()
                    .filter(_ -> !has(RouterDefect.IGNORES_SPECIFIC_REQUESTS))
                    .map(entry -> Prefix.containing(entry.address(), Integer.bitCount(entry.mask())))
                    .map(prefix ->
                            Entry.of(prefix, table.containsKey(prefix) ? table.get(prefix).metric : Entry.INFINITY))
                    .toList();
        }
        boolean astray = has(RouterDefect.ANSWERS_WRONG_ADDRESS);
        send(
                port,
                astray ? packet.destination() : packet.source(),
                astray ? packet.toMac() : packet.fromMac(),
                has(RouterDefect.ANSWERS_PORT_520) ? RipMessage.PORT : packet.fromPort(),
                RipMessage.RESPONSE,
                entries);
    }

    private void announce(Set<Prefix> prefixes) {
        for (int port = 0; port < TestPeer.PORTS; port++) {
            toAll(
                    port,
                    RipMessage.RESPONSE,
                    entries(port, prefixes).stream()
                            .limit(has(RouterDefect.SENDS_ONLY_25) ? 25 : 999)
                            .toList());
        }
        changed.clear();
    }

    private List<Entry> entries(int port, Set<Prefix> prefixes) {
        return prefixes.stream()
                .filter(table::containsKey)
                .filter(prefix -> table.get(prefix).horizon != port || !has(RouterDefect.SIMPLE_SPLIT_HORIZON))
                .map(prefix -> {
                    Row row = table.get(prefix);
                    return Entry.of(
                                    prefix,
                                    row.horizon == port && !has(RouterDefect.NO_SPLIT_HORIZON)
                                            ? Entry.INFINITY
                                            : row.metric)
                            .tagged(row.tag)
                            .via(has(RouterDefect.PASSES_ON_NEXT_HOP) ? row.nextHop : 0);
                })
                .toList();
    }

    private void toAll(int port, int command, List<Entry> entries) {
        boolean broadcast = has(RouterDefect.BROADCASTS);
        send(
                port,
                broadcast ? TestPeer.subnet(port).network() + 255 : RipMessage.GROUP,
                broadcast || has(RouterDefect.WRONG_GROUP_MAC) ? Packet.BROADCAST_MAC : RipMessage.GROUP_MAC,
                RipMessage.PORT,
                command,
                entries);
    }

    private void send(int port, int to, long mac, int toPort, int command, List<Entry> entries) {
        entries.stream()
                .gather(Gatherers.windowFixed(has(RouterDefect.ONE_HUGE_MESSAGE) ? 70 : RipMessage.MAX_ENTRIES))
                .forEach(part -> {
                    byte[] bytes = signature.sign(
                            new RipMessage(command, has(RouterDefect.SENDS_VERSION_1) ? 1 : 2, part).bytes(),
                            has(RouterDefect.SIGNS_WITH_WRONG_KEY) ? "other" : Signature.KEY,
                            1);
                    for (int at = RipMessage.HEADER_BYTES;
                            has(RouterDefect.LITTLE_ENDIAN) && at < bytes.length;
                            at += Entry.BYTES) {
                        ByteBuffer fields = ByteBuffer.wrap(bytes);
                        fields.putChar(at, Character.reverseBytes(fields.getChar(at)));
                        fields.putInt(at + 16, Integer.reverseBytes(fields.getInt(at + 16)));
                    }
                    int from = TestPeer.router(port).address().bits();
                    ByteBuffer udp = Packet.udp(
                            from, to, has(RouterDefect.SENDS_FROM_ANY_PORT) ? 40_000 : RipMessage.PORT, toPort, bytes);
                    udp.putChar(
                            6,
                            has(RouterDefect.SENDS_NO_UDP_CHECKSUM)
                                    ? 0
                                    : (char) (udp.getChar(6) ^ (has(RouterDefect.WRONG_UDP_CHECKSUM) ? 0x100 : 0)));
                    emit(port, new Packet(StudentStack.mac(from), mac, from, to, 0, 1, Packet.UDP, udp).frame());
                });
    }
}
