package hoplab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import hoplab.testing.Needs;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Routers that are configured in FRR's language, in namespaces. */
class ConfigurationIT extends NamespaceFixture {
    @Test
    void aLabWithOnlyCablesIsConfiguredByHand() {
        Needs.program("traceroute");
        HandConfiguration student = new HandConfiguration(this);
        student.makesThePingsWork();
        student.onlyWhatIsWrittenSurvives(
                () -> Stream.of("stop", "start").forEach(verb -> lab(verb, "R1").ok()));
        student.aNewAddressAppliesAtOnce();
        student.aSavedLabRunsAgain();
    }

    @Test
    void theConsoleHasModesHelpAndCompletionAndKeepsAnErrorInSight() {
        lab("up", "configure-rip").ok();
        try (Tmux screen = new Tmux(folder, labCommand("console", "R1"))) {
            screen.await("\\[Browse\\]");
            screen.type("conf t", "Enter").await("\nR1\\(config\\)#\n");
            screen.type("int", "Tab", "eth0", "Enter").await("\nR1\\(config-if\\)#\n");
            screen.type("ip ?").await("address +sets its address[\\s\\S]*R1\\(config-if\\)# ip\n");
            screen.type("add 10.0.1.1 255.255.255.0", "Enter").await("10.0.1.0/24 +1 +- +eth0");
            String paste = IntStream.range(0, 40)
                    .mapToObj(n -> "ip route 9." + n + ".0.0/16 blackhole\r")
                    .collect(Collectors.joining("", "exit\rrouter rip\r netwrk 10.0.0.0\rexit\r", "router rip\r"));
            assertThat(screen.type(paste).await("9.39.0.0/16 blackhole[\\s\\S]*R1\\(config-router\\)#\n"))
                    .contains("error: `netwrk` is not a command of this router.\n  netwrk\n  ^");
            screen.type("do sh ip int br", "Enter").await("eth1 +unassigned");
            screen.type("C-z").await("\nR1#\n");
        }
        assertThat(shell("R1", "router show ip route static").ok())
                .contains("9.39.0.0/16")
                .doesNotContain("10.0.1.0");
    }
}
