package hoplab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import hoplab.cli.io.Installation;
import hoplab.testing.Needs;
import hoplab.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.ResourceLock;

/** The launcher script, which needs no engine. */
@ResourceLock("namespaces")
class LauncherIT extends LauncherFixture {

    @Test
    void worksThroughALinkFromAnotherFolderAndFallsBackToVirtualTime() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("lab"), Installation.file("lab"));
        Path refusal = Labs.write(folder, "bin/unshare", "#!/bin/sh\necho 'Operation not permitted' >&2; exit 1\n");
        assertThat(refusal.toFile().setExecutable(true)).isTrue();
        ProcessBuilder run = labCommand().command(link.toString(), "run", "ten-routers");
        run.environment().put("PATH", refusal.getParent() + ":" + System.getenv("PATH"));
        run.environment().put("DOCKER_HOST", "unix:///no/engine");
        Outcome outcome = Outcome.of(run);
        assertThat(outcome.ok()).contains("10 tables (120 routes) match").doesNotContain("\033");
        assertThat(outcome.err())
                .contains("runs in virtual time", "no Docker engine answers", "namespaces are not available");
        assertThat(Outcome.of(run.command(link.toString(), "up", "ten-routers"))
                        .exits(3)
                        .err())
                .contains("work in virtual time");
        Outcome version = Outcome.of(link.toString(), "--version");
        assertThat(version.ok()).matches("Hoplab \\d+\\.\\d+\\.\\d+\n");
        assertThat(version.err()).as("no second build").isEmpty();
    }

    @Test
    void aDiffIsInColourOnATerminalUnlessNoColorIsSet() {
        Needs.program("script");
        Labs.write(folder, "R1.txt", "10.9.0.0/16");
        ProcessBuilder diff = new ProcessBuilder(
                        "script", "-qec", "\"$LAB\" diff two-routers --runtime sim --expected .", "/dev/null")
                .directory(folder.toFile());
        diff.environment()
                .putAll(Map.of(
                        "LAB",
                        Installation.file("lab").toString(),
                        "TERM",
                        "xterm",
                        "NO_COLOR",
                        "",
                        "SHELL",
                        "/bin/sh"));
        assertThat(Outcome.of(diff).exits(1).out()).contains("\033[31m  missing", "\033[33m  extra");
        diff.environment().put("NO_COLOR", "1");
        assertThat(Outcome.of(diff).exits(1).out()).contains("missing").doesNotContain("\033[3");
    }
}
