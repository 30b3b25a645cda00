package hoplab.router;

import static org.assertj.core.api.Assertions.assertThat;

import hoplab.router.ip.DropReason;
import hoplab.router.ip.Frame;
import hoplab.router.ip.FrameSink;
import hoplab.router.ip.ProbeAnswer;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.rip.Key;
import hoplab.router.rip.RipSettings;
import hoplab.router.table.RouteChange;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/**
 * One router under a fake clock. By default eth0 is 10.0.1.1/24, with the neighbours A and A2, and eth1 is 10.0.2.1/24,
 * with the neighbour B.
 */
final class RouterFixture implements FrameSink, RouterObserver {
    static final String ETH0 = "10.0.1.1";
    static final String ETH1 = "10.0.2.1";
    static final String A = "10.0.1.2";
    static final String A2 = "10.0.1.3";
    static final String B = "10.0.2.2";
    static final String FAR = "172.20.0.0/16";

    final Router router;
    final List<Sent> sent = new ArrayList<>();
    final List<Sent> deliveredToPrograms = new ArrayList<>();
    final List<RouteChange> changes = new ArrayList<>();
    final List<DropReason> drops = new ArrayList<>();
    final List<ProbeAnswer> probeAnswers = new ArrayList<>();
    final List<String> expiries = new ArrayList<>();
    /** The frames that would queue with users' packets, and not with the routing protocols' messages. */
    int dataFrames;

    boolean hasPrograms;
    long now;

    RouterFixture(RouterConfig config) {
        this(config, new Boot(Map.of(), 0, 0));
    }

    RouterFixture(RouterConfig config, Boot boot) {
        router = new Router(config, this, this, new SplittableRandom(7), boot);
        for (int port = 0; port < config.interfaces().size(); port++) {
            router.setLinkUp(port, true, now);
        }
        router.advance(now);
    }

    static InterfaceConfig port(String name, String address, int cost, RipSettings rip) {
        return new InterfaceConfig(name, InterfaceAddress.parse(address), cost, name.equals("lo"), rip);
    }

    static RouterConfig config(RipSettings rip, StaticRoute... routes) {
        return new RouterConfig(
                List.of(port("eth0", ETH0 + "/24", 1, rip), port("eth1", ETH1 + "/24", 1, rip)), List.of(routes), 16);
    }

    static StaticRoute staticRoute(String prefix, String via, int metric) {
        return new StaticRoute(Prefix.parse(prefix), Ipv4Address.parse(via), metric);
    }

    static RipSettings settings(
            RipSettings.SplitHorizon horizon, RipSettings.TriggeredUpdates triggers, boolean passive) {
        return new RipSettings(30_000, 180_000, 120_000, horizon, triggers, passive);
    }

    static RouterFixture started() {
        return started(config(RipSettings.DEFAULTS));
    }

    /** Past its greetings, with the neighbours' MACs known and nothing recorded. */
    static RouterFixture started(RouterConfig config) {
        RouterFixture fixture = new RouterFixture(config);
        fixture.pass(2_000);
        for (String neighbour : List.of(A, A2, B)) {
            fixture.frame(
                    portOf(neighbour),
                    Wire.arp(1, neighbour, Wire.mac(neighbour), portOf(neighbour) == 0 ? ETH0 : ETH1));
        }
        return fixture.forget();
    }

    static int portOf(String neighbour) {
        return neighbour.startsWith("10.0.2.") ? 1 : 0;
    }

    RouterFixture forget() {
        sent.clear();
        changes.clear();
        drops.clear();
        return this;
    }

    void pass(long millis) {
        long end = now + millis;
        while (router.nextWakeMillis() <= end) {
            now = Math.max(now, router.nextWakeMillis());
            router.advance(now);
            assertThat(router.nextWakeMillis()).as("the next wake-up").isGreaterThan(now);
        }
        now = end;
    }

    void link(int port, boolean up) {
        router.setLinkUp(port, up, now);
        router.advance(now);
    }

    void reconfigure(int port, UnaryOperator<InterfaceConfig> change) {
        router.reconfigure(
                router.config()
                        .withInterface(change.apply(router.config().interfaces().get(port))),
                now);
        router.advance(now);
    }

    void frame(int port, byte[] frame) {
        router.receive(port, Frame.wrap(frame), now);
        router.advance(now);
    }

    /** An IP packet in a frame for the router's MAC on eth0. */
    void packet(byte[] packet) {
        frame(0, Wire.ethernet(Wire.mac(ETH0), Wire.mac(A), 0x0800, packet));
    }

    void rip(String neighbour, int fromPort, byte[] message) {
        frame(
                portOf(neighbour),
                Wire.ethernet(
                        Wire.RIP_MAC,
                        Wire.mac(neighbour),
                        0x0800,
                        Wire.udp(neighbour, fromPort, Wire.RIP_GROUP, 520, 1, message)));
    }

    void hear(String neighbour, byte[]... entries) {
        rip(neighbour, 520, Wire.rip(2, 2, entries));
    }

    void hear(String neighbour, String prefix, int metric) {
        hear(neighbour, Wire.entry(prefix, metric));
    }

    RouterState state() {
        return router.state(now);
    }

    /** As in "2 via 10.0.1.2", "1 connected" or "none". */
    String route(String prefix) {
        return state().routes().stream()
                .filter(route -> route.prefix().toString().equals(prefix))
                .map(route -> route.metric() + (route.nextHop() == null ? " connected" : " via " + route.nextHop()))
                .findFirst()
                .orElse("none");
    }

    List<Sent> responses(int port) {
        return sent.stream()
                .filter(frame -> frame.port() == port && frame.isRip(2))
                .toList();
    }

    List<String> advertised(int port) {
        return responses(port).stream()
                .flatMap(frame -> frame.entries().stream())
                .toList();
    }

    /** Lets time pass until the port has sent its next periodic update, and returns that. */
    List<String> nextPeriodicUpdate(int port) {
        forget();
        for (int second = 0; second <= 35 && responses(port).isEmpty(); second++) {
            pass(1_000);
        }
        return advertised(port);
    }

    List<String> icmp() {
        return sent.stream().filter(Sent::isIcmp).map(Sent::icmp).toList();
    }

    @Override
    public void transmit(int port, Frame frame) {
        dataFrames += frame.isData() ? 1 : 0;
        sent.add(new Sent(now, port, ByteBuffer.wrap(frame.toByteArray()), frame.offload()));
    }

    @Override
    public boolean deliverToPrograms(Frame frame) {
        return hasPrograms
                && deliveredToPrograms.add(new Sent(now, -1, ByteBuffer.wrap(frame.toByteArray()), frame.offload()));
    }

    @Override
    public void routeChanged(RouteChange change) {
        changes.add(change);
    }

    @Override
    public boolean probeAnswered(ProbeAnswer answer) {
        return probeAnswers.add(answer);
    }

    @Override
    public void packetDropped(DropReason reason) {
        drops.add(reason);
    }

    @Override
    public void keyExpired(int port, Key key, boolean staysInUse) {
        expiries.add(port + " " + key + (staysInUse ? " stays" : ""));
    }
}
