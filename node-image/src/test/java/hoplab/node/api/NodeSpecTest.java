package hoplab.node.api;

import static org.assertj.core.api.Assertions.assertThat;

import hoplab.router.InterfaceConfig;
import hoplab.router.RouterConfig;
import hoplab.router.StaticRoute;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.rip.RipSettings;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NodeSpecTest {
    @Test
    void aSpecOfAnySizeCrossesTheEnvironmentInVariablesThatLinuxAccepts() {
        InterfaceAddress address = InterfaceAddress.parse("10.0.0.1/24");
        List<StaticRoute> routes = IntStream.range(0, 10_000)
                .mapToObj(
                        n -> new StaticRoute(new Prefix(0x0b00_0000 + (n << 8), 24), Ipv4Address.parse("10.0.0.2"), 1))
                .toList();
        RouterConfig router = new RouterConfig(
                List.of(new InterfaceConfig("eth0", address, 3, false, RipSettings.DEFAULTS)), routes, 16);
        NodeSpec spec = new NodeSpec("R1", List.of(new NodeSpec.Link("eth0", address, 4)), router, null);

        assertThat(spec.toEnvironment().values()).hasSizeGreaterThan(1).allMatch(value -> value.length() < 128_000);
        assertThat(NodeSpec.fromEnvironment(spec.toEnvironment())).isEqualTo(spec);
    }
}
