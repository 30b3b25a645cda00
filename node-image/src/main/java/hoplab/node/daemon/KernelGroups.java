package hoplab.node.daemon;

import hoplab.node.linux.GroupSockets;
import hoplab.node.linux.LinuxException;
import hoplab.node.multicast.Burst;
import hoplab.node.multicast.GroupHost;
import hoplab.node.multicast.GroupJoin;
import hoplab.node.multicast.GroupReply;
import hoplab.node.multicast.GroupRequest;
import hoplab.router.net.Groups;
import hoplab.router.net.Ipv4Address;
import hoplab.router.timer.Timers;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntSupplier;

/** A real host's groups. Linux speaks IGMP for it, as it does for any program. */
final class KernelGroups implements GroupHost.Stack {
    private static final Path TABLES = Path.of("/proc/thread-self/net");

    private final NodeContext context;
    private final IntSupplier kernelIndex;
    private final Timers timers = new Timers();
    private final GroupHost host = new GroupHost(this, timers);
    private final GroupSockets sockets;
    private final EventLoop.Timer alarm;
    private final Map<GroupJoin, Integer> memberships = new HashMap<>();

    /** The index is 0 while the host's interface is unplugged. */
    KernelGroups(NodeContext context, IntSupplier kernelIndex) {
        this.context = context;
        this.kernelIndex = kernelIndex;
        sockets = new GroupSockets(context.loop().poller());
        alarm = context.loop().timer(() -> {
            timers.advance(Clock.nowMillis());
            return timers.nextWakeMillis();
        });
    }

    /** The routed groups that any program of the current namespace has joined. The kernel lists no source for a plain join. */
    static List<GroupJoin> joinedInKernel() {
        List<GroupJoin> joins = new ArrayList<>();
        List<String[]> filters = null;
        for (String[] row : rows("igmp")) {
            // A group's row has its address in the machine's byte order, and the number of its sockets.
            int group = row.length == 4 && row[0].matches("\\p{XDigit}{8}")
                    ? ByteBuffer.allocate(4)
                            .order(ByteOrder.nativeOrder())
                            .putInt(0, HexFormat.fromHexDigits(row[0]))
                            .order(ByteOrder.BIG_ENDIAN)
                            .getInt(0)
                    : 0;
            if (Groups.isRouted(group)) {
                filters = filters == null ? rows("mcfilter") : filters;
                int including = 0;
                for (String[] filter : filters) {
                    if (filter.length == 6 && filter[2].equals("0x%08x".formatted(group)) && !filter[4].equals("0")) {
                        including += Integer.parseInt(filter[4]);
                        joins.add(new GroupJoin(
                                new Ipv4Address(group),
                                new Ipv4Address(HexFormat.fromHexDigits(filter[3].substring(2)))));
                    }
                }
                if (including < Integer.parseInt(row[1])) {
                    joins.add(new GroupJoin(new Ipv4Address(group), null));
                }
            }
        }
        return joins;
    }

    GroupReply answer(GroupRequest request) {
        timers.setNow(Clock.nowMillis());
        alarm.poke();
        return host.answer(request);
    }

    /** A membership belongs to an interface, so a new interface needs new ones. */
    void rejoin() {
        for (GroupJoin join : host.joins()) {
            leave(join);
            join(join);
        }
    }

    void reset() {
        host.reset();
    }

    @Override
    public void join(GroupJoin join) {
        if (kernelIndex.getAsInt() == 0) {
            throw new IllegalArgumentException("its interface is unplugged");
        }
        context.enterNamespace().run();
        try {
            memberships.put(
                    join,
                    sockets.join(
                            kernelIndex.getAsInt(),
                            join.group().bits(),
                            join.source() == null ? 0 : join.source().bits()));
        } catch (LinuxException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    @Override
    public void leave(GroupJoin join) {
        Optional.ofNullable(memberships.remove(join)).ifPresent(sockets::leave);
    }

    @Override
    public boolean send(Ipv4Address group, int ttl, byte[] payload) {
        context.enterNamespace().run();
        return kernelIndex.getAsInt() != 0
                && sockets.send(kernelIndex.getAsInt(), group.bits(), Burst.UDP_PORT, ttl, payload);
    }

    @Override
    public void listen(boolean on) {
        if (on) {
            context.enterNamespace().run();
            sockets.listen(Burst.UDP_PORT, host::arrived);
        } else {
            sockets.stopListening();
        }
    }

    /** A kernel without multicast has no such tables. */
    private static List<String[]> rows(String table) {
        try {
            return Files.readAllLines(TABLES.resolve(table), StandardCharsets.ISO_8859_1).stream()
                    .map(line -> line.strip().split("\\s+", -1))
                    .toList();
        } catch (IOException _) {
            return List.of();
        }
    }
}
