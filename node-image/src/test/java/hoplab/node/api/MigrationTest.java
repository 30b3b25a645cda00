package hoplab.node.api;

import static org.assertj.core.api.Assertions.assertThat;

import hoplab.router.InterfaceConfig;
import hoplab.router.RouterConfig;
import hoplab.router.RouterOptions;
import hoplab.router.RouterState;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.rip.Origin;
import hoplab.router.rip.RipSettings;
import hoplab.router.rip.RipState;
import hoplab.router.table.Route;
import hoplab.router.table.RouteSource;
import hoplab.router.table.RouteType;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The JSON here is as the first release wrote it. */
class MigrationTest {
    private static final String INTERFACE = """
            {"name":"eth0","address":"10.0.0.1/24","cost":2,"loopback":false,"rip":{"updateMillis":30000,"timeoutMillis":180000,
            "garbageMillis":120000,"splitHorizon":"POISONED_REVERSE","triggeredUpdates":"IMMEDIATE","passive":false}}""";
    private static final InterfaceAddress ADDRESS = InterfaceAddress.parse("10.0.0.1/24");
    private static final InterfaceConfig ETH0 =
            new InterfaceConfig("eth0", ADDRESS, 2, false, RipSettings.DEFAULTS, 1500);

    @Test
    void anOldNodeSpecGetsEveryLaterField() {
        NodeSpec read = Json.read("""
                {"name":"R","links":[{"name":"eth0","address":"10.0.0.1/24","segment":3}],
                "router":{"interfaces":[%s],"staticRoutes":[],"infinity":20},"gateway":null}""".formatted(INTERFACE), NodeSpec.class);

        assertThat(read)
                .isEqualTo(new NodeSpec(
                        "R",
                        List.of(new NodeSpec.Link("eth0", ADDRESS, 3, 1500, false)),
                        new RouterConfig(List.of(ETH0), List.of(), 20, RouterOptions.DEFAULTS),
                        null,
                        Software.HOPLAB));
    }

    @Test
    void anOldReportGetsEveryLaterField() {
        NodeReport read = Json.read("""
                {"node":"R","busy":false,"linksDown":[],"linksUnplugged":[],"router":{"revision":4,
                "ports":[{"config":%s,"up":true,"framesIn":1,"framesOut":2}],
                "routes":[{"prefix":"10.9.0.0/16","metric":3,"nextHop":"10.0.0.2","port":0,"source":"RIP"}],
                "rip":{"infinity":16,"updatePending":false,"messages":{},"routes":[
                {"prefix":"10.0.0.0/24","metric":2,"port":0,"tag":0,"timerMillis":-1},
                {"prefix":"10.9.0.0/16","metric":3,"port":0,"learnedFrom":"10.0.0.2","nextHop":"10.0.0.2","tag":0,"timerMillis":9}]},
                "arp":[],"forwardedPackets":5,"drops":{}}}""".formatted(INTERFACE), NodeReport.class);

        Prefix far = Prefix.parse("10.9.0.0/16");
        Ipv4Address via = Ipv4Address.parse("10.0.0.2");
        RipState rip = new RipState(
                16,
                false,
                List.of(
                        new RipState.Entry(ADDRESS.subnet(), 2, 0, null, null, 0, -1, Origin.CONNECTED, 0, List.of()),
                        new RipState.Entry(far, 3, 0, via, via, 0, 9, Origin.LEARNED, 0, List.of())),
                new RipState.Messages(0, 0, 0, 0));
        assertThat(read)
                .isEqualTo(new NodeReport(
                        "R",
                        false,
                        List.of(),
                        List.of(),
                        new RouterState(
                                4,
                                List.of(new RouterState.PortState(ETH0, true, 1, 2)),
                                List.of(new Route(far, 3, via, 0, RouteSource.RIP)),
                                rip,
                                List.of(),
                                5,
                                Map.of())));
    }

    @Test
    void aRouteKeepsItsOwnDistance() {
        Route usual = new Route(Prefix.DEFAULT, 1, Ipv4Address.parse("10.0.0.2"), 0, RouteType.STATIC);
        Route floating = new Route(Prefix.DEFAULT, 1, Ipv4Address.parse("10.0.0.2"), 0, new RouteType("static", 200));

        assertThat(Json.compact(usual)).contains("\"source\":\"STATIC\"");
        assertThat(Json.read(Json.compact(List.of(usual, floating)), Route[].class))
                .containsExactly(usual, floating);
    }
}
