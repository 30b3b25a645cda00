package hoplab.router.bgp;

import static java.util.Objects.requireNonNull;

import hoplab.router.ProtocolValues;
import hoplab.router.ip.Port;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.protocol.Protocol;
import hoplab.router.protocol.ProtocolHost;
import hoplab.router.table.Route;
import hoplab.router.table.RouteChange;
import hoplab.router.tcp.TcpConnection;
import hoplab.router.tcp.TcpEndpoint;
import hoplab.router.tcp.TcpSegment;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Joins BGP to its router. There is a process only while BGP is configured, so other routers pay nothing. */
final class BgpProtocol implements Protocol {
    private final ProtocolHost host;

    /** It outlives a process, so that the last NOTIFICATIONs are delivered. */
    private @Nullable TcpEndpoint tcp;

    private @Nullable BgpProcess process;
    private long earlierRevisions;
    private long wakeMillis = Long.MAX_VALUE;

    BgpProtocol(ProtocolHost host) {
        this.host = host;
    }

    @Override
    public void configure(long nowMillis) {
        BgpOptions options = Bgp.options(host.config());
        Ipv4Address id = options == null ? Ipv4Address.UNSPECIFIED : Bgp.routerId(host.config());
        BgpProcess old = awake();
        if (old != null && (options == null || options.as() != old.options.as() || !id.equals(old.routerId))) {
            old.peerings
                    .values()
                    .forEach(peering ->
                            peering.reset(options == null ? BgpError.PEER_REMOVED : BgpError.CONFIGURATION_CHANGE));
            process = null;
            earlierRevisions += old.revision + 1;
            old.rib.withdrawAll(RouteChange.Cause.RECONFIGURED);
        }
        if (options != null && id.bits() != 0) {
            if (process == null) {
                process = new BgpProcess(host, listen(), options, id);
            }
            requireNonNull(awake()).configure(options);
        }
    }

    @Override
    public void linkChanged(Port port, long nowMillis) {
        BgpProcess running = awake();
        if (running != null) {
            running.linksChanged();
            // The link may be back before the next advance.
            if (!port.isUp()) {
                running.findExits();
            }
        }
    }

    @Override
    public void advance(long nowMillis) {
        if (tcp != null && nowMillis >= wakeMillis) {
            BgpProcess running = awake();
            long nextMillis = running == null ? Long.MAX_VALUE : running.advance();
            wakeMillis = Math.min(nextMillis, tcp.dispatch(nowMillis));
        }
    }

    @Override
    public long nextWakeMillis() {
        return wakeMillis;
    }

    @Override
    public long revision() {
        return earlierRevisions + (process == null ? 0 : process.revision);
    }

    @Override
    public ProtocolValues addState(ProtocolValues snapshot, long nowMillis) {
        return process == null
                ? snapshot
                : snapshot.with(Bgp.OPTIONS, process.options)
                        .with(Bgp.STATE, new BgpSnapshots(process, nowMillis).state());
    }

    @Override
    public void clearRoutes(long nowMillis) {
        clear(List.of(), nowMillis);
    }

    /** As in {@code clear ip bgp * soft in}. */
    @Override
    public void clear(List<String> words, long nowMillis) {
        String how = words.isEmpty() ? "" : String.join(" ", words.subList(1, words.size()));
        if (!how.matches("|soft|(soft )?(in|out)")) {
            throw new IllegalArgumentException("write it as `clear ip bgp *|ADDRESS|AS [soft] [in|out]`");
        }
        String who = words.isEmpty() ? "*" : words.getFirst();
        BgpProcess running = awake();
        List<Peering> chosen = running == null
                ? List.of()
                : running.peerings.values().stream()
                        .filter(peering -> List.of(
                                        "*",
                                        peering.settings.address().toString(),
                                        Long.toString(peering.settings.remoteAs()))
                                .contains(who))
                        .toList();
        if (chosen.isEmpty() && !who.equals("*")) {
            throw new IllegalArgumentException("there is no BGP neighbour '" + who + "': see `show ip bgp summary`");
        }
        for (Peering peering : chosen) {
            if (how.isEmpty()) {
                peering.reset(BgpError.ADMINISTRATIVE_RESET);
            }
            if (how.endsWith("in") || how.equals("soft")) {
                peering.askForRefresh();
            }
            if (how.endsWith("out") || how.equals("soft")) {
                peering.sendAllAgain();
            }
        }
    }

    @Override
    public void clearCounters() {
        if (process != null) {
            Arrays.fill(process.messagesIn, 0);
            Arrays.fill(process.messagesOut, 0);
            process.peerings.values().forEach(peering -> {
                peering.messagesIn = 0;
                peering.messagesOut = 0;
            });
        }
    }

    /** The process, with its clock set. The next advance has work to do. */
    private @Nullable BgpProcess awake() {
        if (tcp != null) {
            wakeMillis = host.nowMillis();
        }
        if (process != null) {
            process.now = host.nowMillis();
        }
        return process;
    }

    private TcpEndpoint listen() {
        if (tcp == null) {
            TcpEndpoint endpoint = new TcpEndpoint(Bgp.PORT, new Listener(), host.random());
            tcp = endpoint;
            host.stack().listenTcp((source, destination, bytes, nowMillis) -> {
                TcpSegment segment = TcpSegment.parse(bytes);
                awake();
                return segment != null && endpoint.receive(destination, source, segment, nowMillis);
            });
            host.table()
                    .subscribe(change -> tableChanged(
                            change.prefix(), isOfOtherSource(change.before()) || isOfOtherSource(change.after())));
            host.table().watchReserves(route -> {
                if (isOfOtherSource(route)) {
                    tableChanged(route.prefix(), true);
                }
            });
        }
        return tcp;
    }

    private void tableChanged(Prefix prefix, boolean ofOtherSource) {
        BgpProcess running = awake();
        if (running != null) {
            running.tableChanged(prefix, ofOtherSource);
        }
    }

    private static boolean isOfOtherSource(@Nullable Route route) {
        return route != null && !route.type().is(Bgp.EXTERNAL) && !route.type().is(Bgp.INTERNAL);
    }

    /** 8.2.1: only a configured neighbour may connect. */
    private final class Listener implements TcpEndpoint.Owner {
        @Override
        public TcpConnection.@Nullable Link accept(int local, int remote) {
            Peering peering = process == null ? null : process.peerings.get(new Ipv4Address(remote));
            if (process != null) {
                process.findExits();
            }
            Session session = peering == null ? null : peering.incoming(new Ipv4Address(local));
            if (session == null) {
                host.drops().dropped(BgpDrop.REFUSED);
            }
            return session;
        }

        @Override
        public void accepted(int local, int remote, TcpConnection connection) {
            requireNonNull(requireNonNull(process).peerings.get(new Ipv4Address(remote)))
                    .attachIncoming(connection);
        }

        @Override
        public void reply(int local, int remote, TcpSegment segment) {
            host.stack().sendTcp(null, local, remote, NeighbourSettings.MAX_TTL, segment.toBytes(), host.nowMillis());
        }
    }
}
