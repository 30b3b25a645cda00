package hoplab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import hoplab.testing.Outcome;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MainJobIT extends EngineFixture {
    @Test
    void theTenRouterLabComesUpRoutesPacketsAndMatchesItsRecordedTables() {
        assertThat(lab("up", "ten-routers").ok()).contains("ten-routers is up and settled");
        String table = docker("exec ten-routers-R01 router show ip route").ok();
        assertThat(table).containsPattern("10.3.64.0/24 +6 +192.168.2.3 +eth1 +rip");
        assertThat(docker("exec ten-routers-R01 ping -c2 -i0.2 -w30 10.3.64.10").ok())
                .contains("ttl=60");
        assertThat(docker("exec ten-routers-R01 traceroute -q1 10.3.64.10").ok())
                .containsSubsequence(
                        "1  192.168.2.3", "2  192.168.4.4", "3  192.168.224.7", "4  192.168.9.8", "  10.3.64.10");
        assertThat(docker("logs ten-routers-R01").ok()).contains("10.3.64.0/24", "via 192.168.2.3 on eth1, metric 6");

        lab("tables", "--out", "got").ok();
        assertThat(folder.resolve("got/R01.txt")).hasContent(table);
        assertThat(lab("diff").ok()).contains("10 tables (120 routes) match", "labs/ten-routers/expected");
        assertThat(lab("ls").ok()).containsPattern("ten-routers +10 of 10");
        assertThat(lab("status").ok())
                .contains("is settled")
                .containsPattern("192.168.1.0/24 +R02 +eth0 +192.168.1.2/24 +up");
        assertThat(docker("network ls -q --filter label=hoplab.lab=ten-routers").ok())
                .hasLineCount(12);
        assertThat(inEngineNamespace("ip", "route")).doesNotContain("198.1", "192.168.");

        assertThat(lab("down").ok()).contains("ten-routers is down");
        assertEngineIsEmpty();
    }

    @Test
    void aNodeShowsItsStateHasItsToolsAndFewPrivileges() {
        lab("up", "two-routers").ok();
        assertThat(shell("two-routers-R1", "ping -c1 -w30 10.99.0.1").exits(1).out())
                .contains("Destination Net Unreachable");
        assertThat(shell("two-routers-H1", "ping -c1 -w30 10.0.2.77").exits(1).out())
                .contains("From 10.0.12.2", "Destination Host Unreachable");
        assertThat(shell(
                                "two-routers-R1",
                                "ping -qi0.1 -w10 10.0.2.100 >/dev/null & timeout 30 tcpdump -tni eth1 -c1 src 10.0.12.1 and icmp; kill $!")
                        .ok())
                .contains("10.0.12.1 > 10.0.2.100: ICMP echo request");

        assertThat(show("ip rip", "routes", 1).keySet())
                .containsExactly(
                        "prefix",
                        "metric",
                        "nextHop",
                        "learnedFrom",
                        "interface",
                        "tag",
                        "state",
                        "timeoutSeconds",
                        "garbageSeconds",
                        "holdDownSeconds");
        assertThat(show("ip route", "routes", 1).get("prefix").getAsString()).isEqualTo("10.0.2.0/24");
        assertThat(show("arp", "neighbours", 0).get("mac").getAsString()).isEqualTo("02:00:0a:00:01:64");
        assertThat(show("interfaces", "interfaces", 1).get("address").getAsString())
                .isEqualTo("10.0.12.1/24");
        assertThat(show("counters", "interfaces", 0).get("framesIn").getAsLong())
                .isPositive();
        assertThat(shell("two-routers-R1", "router sh count").ok())
                .containsPattern("dropped: no-route +1")
                .doesNotContain("send-failed");
        assertThat(shell("two-routers-R1", "router show ip rip; router show arp; router show interfaces")
                        .ok())
                .contains("learned", "02:00:0a:00:0c:02", "30/180/120");
        assertThat(shell("two-routers-R1", "router show ip").exits(2).err())
                .contains("`show ip` is not complete", "route");
        assertThat(shell("two-routers-H1", "router show arp").exits(2).err()).contains("is a host");

        assertThat(shell("two-routers-R1", "grep CapEff /proc/1/status").ok())
                .as("NET_ADMIN, NET_RAW and SETGID")
                .endsWith("0000000000003040\n");
        assertThat(shell(
                                "two-routers-R1",
                                "cat /proc/sys/net/ipv4/ip_forward; ip -4 address show eth0; ip -4 address show eth1")
                        .ok())
                .isEqualTo("0\n");
        assertThat(lab("exec", "H1", "--", "sh", "-c", "ip route; echo \"$1\"; exit 7", "-", "-- $HOME")
                        .exits(7)
                        .out())
                .contains("default via 10.0.1.1", "-- $HOME");
        assertThat(Outcome.of(labCommand("exec", "two-routers", "R2")
                                .redirectInput(Labs.write(folder, "typed", "hostname\n")
                                        .toFile()))
                        .ok())
                .isEqualTo("R2\n");
        assertThat(lab("exec", "R9", "--", "true").exits(2).err()).contains("has no node 'R9'");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void tcpCrossesStaticRoutersIntact(boolean bridgeNetfilter) {
        withBridgeNetfilter(bridgeNetfilter, () -> {
            lab("up", "static-routing").ok();
            String sum = shell("static-routing-H1", "head -c 20000000 /dev/urandom | tee /tmp/sent | md5sum")
                    .ok();
            for (Map.Entry<String, String> receiver : Map.of(
                            "static-routing-H3", "10.0.3.100", "static-routing-R3", "10.0.3.1")
                    .entrySet()) {
                CompletableFuture<Outcome> received = CompletableFuture.supplyAsync(
                        () -> shell(
                                receiver.getKey(),
                                "timeout 90 busybox nc -l -p 5000 -e sh -c 'head -c 20000000 | md5sum >/tmp/sum'; cat /tmp/sum"));
                await(
                        "the listener",
                        () -> shell(receiver.getKey(), "ss -ltn").ok().contains(":5000"));
                shell("static-routing-H1", "timeout 90 busybox nc " + receiver.getValue() + " 5000 </tmp/sent")
                        .ok();
                assertThat(received.join().ok()).isEqualTo(sum);
            }
            assertThat(lab("diff").ok()).contains("3 tables (10 routes) match");
        });
    }

    @Test
    void twoLabsWithTheSameAddressesComeUpTogetherAndStayApart() {
        String first = "routers: {A: [192.168.1.1/30, 192.168.7.1/24], B: [192.168.1.2/30]}";
        Labs.write(folder, "one.yaml", first);
        Labs.write(folder, "two.yaml", first.replace(".7.", ".8."));
        CompletableFuture<Outcome> one = CompletableFuture.supplyAsync(() -> lab("up", "one.yaml"));
        lab("up", "two.yaml").ok();
        one.join().ok();
        assertThat(lab("diff").exits(2).err()).contains("several labs are running, so name one: one, two");
        assertThat(lab("tables", "one").ok()).contains("192.168.7.0/24").doesNotContain("192.168.8.0/24");
        lab("down", "one").ok();
        lab("diff").ok();
        docker("exec two-B ping -c1 -w30 192.168.8.1").ok();
    }

    @Test
    void runTakesDownWhatItBroughtUpEvenIfTheDiffFails() {
        Labs.write(folder, "solo/lab.yaml", "routers: {A: {interfaces: {lo: 10.1.1.1/32}}}");
        Labs.write(folder, "solo/expected/A.txt", "10.1.1.1/32 2");
        Outcome run = lab("run", "solo", "--out", "got").exits(1);
        assertThat(run.err()).contains("runs in Docker");
        assertThat(folder.resolve("got/A.txt")).content().containsPattern("10.1.1.1/32 +1 +- +lo +connected");
        assertEngineIsEmpty();

        lab("up", "solo").ok();
        assertThat(lab("run", "solo").exits(1).err()).contains("stays up");
        assertThat(docker("ps -q").ok()).hasLineCount(1);
    }

    private JsonObject show(String what, String list, int row) {
        JsonObject page = JsonParser.parseString(docker("exec two-routers-R1 router show " + what + " --json")
                        .ok())
                .getAsJsonObject();
        assertThat(page.get("router").getAsString()).isEqualTo("R1");
        return page.getAsJsonArray(list).get(row).getAsJsonObject();
    }
}
