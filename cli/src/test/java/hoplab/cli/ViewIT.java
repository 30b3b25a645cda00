package hoplab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/** The page's tables, faults and time, in a real browser. */
class ViewIT extends PageFixture {
    private static final String FAR_ROUTE = "tr[data-prefix='10.3.64.0/24']";

    @Test
    void inVirtualTimeACutChangesTheTableAndScrubbingBackUndoesIt() throws IOException {
        browser.open(serve("ten-routers"));
        browser.sees("#mode", "Virtual time");
        browser.sees("#details", "As expected");
        browser.click(FAR_ROUTE);
        browser.sees("#pane", "R01 reaches 10.3.64.0/24 via 192.168.2.3 (R03) on eth1, with metric 6.");
        await("the timer to run", () -> browser.text(FAR_ROUTE).matches(".* 6 R03 eth1 1[4-7]\\d s"));
        browser.click("#play");
        assertThat(browser.text(label("badge", "R07"))).isEqualTo("3");
        assertThat(browser.count(".arrow")).isEqualTo(8);

        browser.click("[data-segment='192.168.2.0/24']");
        browser.click("#cut");
        browser.sees("#status", "cut 192.168.2.0/24 (R01, R03)");
        browser.find("[data-node=R01]").sendKeys(Keys.ENTER);
        browser.sees("#details", "expected metric 7 via R02");
        browser.screenshot("after-a-cut");
        browser.find("#speed").sendKeys("64");
        browser.click("#play");
        browser.sees(FAR_ROUTE, "7 R02 eth0");
        browser.sees("#details", "As expected");

        browser.find("#timeline").sendKeys(Keys.HOME);
        browser.sees("#time", "0.000 s");
        browser.sees(FAR_ROUTE, "∞");
        for (int millis = 1; millis <= 5; millis++) {
            browser.press(Keys.ARROW_RIGHT);
            browser.sees("#time", "0.00" + millis + " s");
        }
        browser.sees(FAR_ROUTE, "6 R03 eth1");
        assertThat(browser.count(".spoke.down")).isZero();
        browser.click(".flight");
        browser.sees("#pane", "Command 2 (response) Version 2");
        assertThat(browser.text("#pane")).containsPattern("2 0 [\\d.]+ 255.255.255.0 0.0.0.0 \\d+");
        browser.screenshot("an-update");

        WebElement timeline = browser.find("#timeline");
        new Actions(browser.driver)
                .dragAndDropBy(timeline, timeline.getSize().width / 2 - 2, 0)
                .perform();
        browser.sees(FAR_ROUTE, "7 R02 eth0");
        assertThat(browser.count(".spoke.down")).isEqualTo(2);
    }

    @Test
    void aRunningLabIsFollowedAndChanged() throws IOException {
        lab("up", "rfc-example").ok();
        lab("cost", "C", "D", "9", "--wait").ok();
        browser.open(serve() + "#router=A&prefix=10.0.4.0/24");
        String route = "tr[data-prefix='10.0.4.0/24']";
        browser.sees("#mode", "Live");
        browser.sees(route, "3 B");
        browser.find("#ping").sendKeys("D", Keys.ENTER);
        browser.sees("#status", "reply in");
        browser.find("#ping").sendKeys("x", Keys.ENTER);
        browser.sees("#status", "has no node 'Dx'");

        browser.find("[data-node=B]").sendKeys(Keys.ENTER);
        browser.click("#power");
        browser.sees(label("mark", "B"), "stopped");
        browser.click("[data-node=A]");
        browser.sees(route, "11 C");
        browser.sees("#pane", "B is not running");
        browser.click("[data-segment='10.200.1.0/24']");
        browser.find("#cost").sendKeys("3", Keys.ENTER);
        browser.sees(label("badge", "A"), "13");
        assertThat(lab("status").ok()).contains("fault: stop B", "fault: set the cost of A eth1 to 3");
        browser.screenshot("live");

        browser.click("#restore-all");
        await("the first metric", () -> browser.text(label("badge", "A")).equals("3"));
        lab("cut", "A", "B").ok();
        browser.sees("#marks", "cut 10.200.0.0/24 (A, B)");
        lab("down").ok();
        browser.sees("#mode", "No longer running");
    }

    @Test
    void theTroubleshootingLabIsNotAsExpectedWhileItIsBroken() throws IOException {
        lab("up", "troubleshooting").ok();
        browser.open(serve() + "#router=Hub");
        browser.sees("#details", "172.16.6.0/24");
        assertThat(browser.text("#details")).contains("expected").doesNotContain("As expected");
    }

    @Test
    void thePageFollowsTheRunningConfiguration() throws IOException {
        lab("up", "two-routers").ok();
        browser.open(serve() + "#router=R1");
        browser.sees("tr[data-prefix='10.0.2.0/24']", "2 R2");
        shell("R2", "vtysh -c 'conf t' -c 'int lo' -c 'ip address 2.2.2.2/32' -c 'router rip' -c 'network lo'")
                .ok();
        browser.sees("tr[data-prefix='2.2.2.2/32']", "2 R2");
        browser.sees("#details", "As expected");
        browser.screenshot("configured");
    }

    @Test
    void aReportOpensFromDiskAndShowsTheCountToInfinity() throws IOException {
        browser.open(replay("count-to-infinity") + "#router=B&prefix=10.0.1.0/24&at=2");
        browser.sees("#pane", "That is a loop");
        browser.sees("#details", "expected no route");
        assertThat(browser.text(".node.loop .name")).isEqualTo("B C");
        assertThat(browser.count(".series[data-router=C] .dot")).isGreaterThan(6);
        assertThat(browser.count("#actions button")).isZero();
        browser.click("#theme");
        browser.screenshot("report");
        browser.click("#play");
        browser.sees(label("badge", "B"), "10");
    }

    @Test
    void aLessonIsPlayedStepByStepAndABlackHoleIsMarked() throws IOException {
        Labs.write(folder, "hole.yaml", """
                description: <img src=x onerror=alert(1)></script><!--scripts--> $1 & more
                routers: {A: [10.0.0.1/24], B: [10.0.0.2/24, 10.0.1.1/24]}
                scenario:
                  - cut: {between: [A, B], silent: true}
                """);
        browser.open(serve("hole.yaml") + "#prefix=10.0.1.0/24");
        assertThat(browser.text("#description"))
                .isEqualTo("<img src=x onerror=alert(1)></script><!--scripts--> $1 & more");
        browser.sees("#scenario", "Scenario: cut 10.0.0.0/24 (A, B) silently");
        browser.click("#scenario");
        browser.sees(label("mark", "A"), "black hole");
        browser.click("#forward");
        browser.sees(label("badge", "A"), "∞");
        browser.sees("#details", "∞ dying 120 s");
    }

    @Test
    void aLargeLabCanBeSearchedAndExplained() throws IOException {
        Labs.write(
                folder,
                "large.yaml",
                IntStream.range(0, 250)
                                .mapToObj(number -> "  R" + number + ": {}\n")
                                .collect(Collectors.joining("", "routers:\n", "links:\n"))
                        + IntStream.range(1, 250)
                                .mapToObj(number -> "  - [R" + number + ", R" + (number - 1) / 3 + "]\n")
                                .collect(Collectors.joining()));
        browser.open(serve("large.yaml"));
        assertThat(browser.count(".node")).isEqualTo(250);
        browser.screenshot("large");
        browser.select("#choose-node", "R249");
        browser.sees("#subject", "R249");
        browser.sees("#details", "As expected");
        browser.click("tr[data-prefix='10.200.0.0/24']");
        browser.sees("#pane", "R249 reaches 10.200.0.0/24 via");
        assertThat(browser.count(".arrow")).isEqualTo(248);
    }
}
