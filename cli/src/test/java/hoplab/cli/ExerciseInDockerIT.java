package hoplab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page's terminals and checks, on a lab in containers. */
class ExerciseInDockerIT extends EngineFixture {
    @Test
    void anExerciseIsDoneInThePage(@TempDir Path profile) throws IOException {
        lab("up", "configure-rip").ok();
        try (Browser browser = new Browser(profile)) {
            browser.open(browser.serve(labCommand("view")));
            browser.sees("#mode", "Live");
            Path work = PageExercise.solve(browser, folder.resolve("work"));
            browser.screenshot("exercise-in-docker");
            assertThat(lab("check", "configure-rip", work).ok()).contains("100%");

            lab("save", "--out", "saved").ok();
            assertThat(files(work)).containsKey("lab.yaml").isEqualTo(files(folder.resolve("saved")));

            browser.openTerminal("HB");
            browser.command(
                    "HB", "ip route add 192.0.2.0/24 via 10.0.3.1\nip route", "192.0.2.0/24 via 10.0.3.1 dev eth0");
            assertThat(lab("exec", "HB", "--", "ip", "route").ok()).contains("192.0.2.0/24 via 10.0.3.1");
            browser.finish();
        }
    }

    private static Map<String, String> files(Path root) throws IOException {
        Map<String, String> texts = new TreeMap<>();
        try (Stream<Path> all = Files.walk(root)) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                texts.put(root.relativize(file).toString(), Files.readString(file));
            }
        }
        return texts;
    }
}
