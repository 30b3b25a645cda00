package hoplab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import hoplab.cli.io.Installation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** The exercise configure-rip, done in the page as a student does it. */
final class PageExercise {
    private PageExercise() {}

    /** Returns the downloaded work, unpacked in the folder. */
    static Path solve(Browser browser, Path folder) throws IOException {
        browser.sees("#task", "Give each link between two routers its own /30");
        browser.click("#check");
        browser.sees("#score", "0%: 0 of 11 points");
        browser.sees("#checks .fail", "R2");

        for (String router : List.of("R1", "R2", "R3")) {
            browser.openTerminal(router);
            browser.command(router, "conf t", router + "(config)#");
            browser.press(Files.readString(Installation.file("labs/configure-rip/solution/" + router + ".conf")));
            browser.command(router, "end\nwrite", "Saved: " + router);
        }
        browser.sees("#details", "10.0.1.0/24 2 R1");
        browser.sees("[data-segment='r1-r2']", "172.16.12.0/30");
        browser.command("R3", "show ip route | include 10.0.1", "2 172.16.13.1 eth2 rip");

        browser.select("#choose-node", "R1");
        browser.sees("#details", "10.0.3.0/24 2 R3");
        browser.openTerminal("HA");
        browser.command("HA", "ip route", "default via 10.0.1.1 dev eth0");
        browser.command("HA", "traceroute HB", "10.0.3.10");
        browser.click("#split");
        LauncherFixture.await("four terminals", () -> browser.count("[data-terminal]:not([hidden])") == 4);
        assertThat(browser.script(
                        "return getComputedStyle(document.querySelector('[data-terminal=HA]'), '::before').content"))
                .isEqualTo("\"HA\"");

        browser.sees("#pane", "You have typed commands since this check.");
        browser.click("#check");
        browser.sees("#score", "100%: 11 of 11 points");
        assertThat(browser.count("#checks .pass")).isEqualTo(9);
        assertThat(browser.text("#checks .done")).contains("cut r1-r3");
        assertThat(browser.count(".caveat")).isZero();
        try (ZipInputStream zip =
                new ZipInputStream(Files.newInputStream(browser.download("#download-lab", "configure-rip.zip")))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Path file = folder.resolve(entry.getName());
                Files.createDirectories(file.getParent());
                Files.copy(zip, file);
            }
        }
        return folder.resolve("configure-rip");
    }
}
