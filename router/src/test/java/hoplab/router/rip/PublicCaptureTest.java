package hoplab.router.rip;

import static org.assertj.core.api.Assertions.assertThat;

import hoplab.router.InterfaceConfig;
import hoplab.router.Router;
import hoplab.router.RouterConfig;
import hoplab.router.RouterObserver;
import hoplab.router.RouterState;
import hoplab.router.ip.Frame;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.table.Route;
import hoplab.router.table.RouteSource;
import hoplab.testing.Needs;
import hoplab.testing.Pcap;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Packets of another implementation, from the tcpdump project's tests. */
class PublicCaptureTest {
    private static final int RIP_OFFSET = 42;

    @Test
    void decodesAllFourPacketsAsTcpdumpDoes() throws IOException {
        List<String> decoded = new ArrayList<>();
        for (byte[] frame : frames()) {
            RipPacket packet = new RipPacket(ByteBuffer.wrap(frame, RIP_OFFSET, frame.length - RIP_OFFSET)
                    .slice());
            assertThat(packet.isWellFormed()).isTrue();
            assertThat(packet.entryCount()).isEqualTo(1);
            decoded.add("v%d command %d family %d %s mask %s metric %d"
                    .formatted(
                            packet.version(),
                            packet.command(),
                            packet.family(0),
                            new Ipv4Address(packet.address(0)),
                            new Ipv4Address(packet.mask(0)),
                            packet.metric(0)));
        }
        assertThat(decoded)
                .containsExactly(
                        "v1 command 1 family 0 0.0.0.0 mask 0.0.0.0 metric 16",
                        "v1 command 2 family 2 10.70.178.0 mask 0.0.0.0 metric 1",
                        "v2 command 1 family 0 0.0.0.0 mask 0.0.0.0 metric 16",
                        "v2 command 2 family 2 10.70.178.0 mask 255.255.255.0 metric 1");
    }

    @Test
    void aRouterOnThatLinkLearnsFromVersionTwoAndCountsVersionOne() throws IOException {
        InterfaceConfig eth0 =
                new InterfaceConfig("eth0", InterfaceAddress.parse("10.0.0.1/24"), 1, false, RipSettings.DEFAULTS);
        Router router = new Router(
                new RouterConfig(List.of(eth0), List.of(), 16),
                (_, _) -> {},
                new RouterObserver() {},
                new SplittableRandom(1));
        router.setLinkUp(0, true, 0);
        frames().forEach(frame -> router.receive(0, Frame.wrap(frame), 0));
        RouterState state = router.state(0);
        assertThat(state.routes())
                .contains(new Route(
                        Prefix.parse("10.70.178.0/24"), 2, Ipv4Address.parse("10.0.0.20"), 0, RouteSource.RIP));
        assertThat(state.drops()).isEqualTo(Map.of("rip-version", 2L));
        assertThat(state.rip().messages().requestsIn()).isEqualTo(1);
    }

    private static List<byte[]> frames() throws IOException {
        return Pcap.read(Needs.outsideFile("captures/ripv1v2.pcap"));
    }
}
