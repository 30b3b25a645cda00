package hoplab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import hoplab.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;

/** What can happen to a lab, in whichever runtime the fixture uses. */
final class Breakages {
    static final String LAB = """
            name: Übung 1
            rip: {timers: {update: 1, timeout: 6, garbage: 4}, auth: {type: md5, key: sesame}}
            routers:
              Zürich Hbf: [10.0.1.1/24, 10.0.2.1/24]
              Москва: [10.0.2.2/24]
            """;

    private final LauncherFixture fixture;
    private final Path file;

    Breakages(LauncherFixture fixture) {
        this.fixture = fixture;
        file = Labs.write(fixture.folder, "мои labs/net.yaml", LAB);
    }

    /** The moments are shares of the time that a whole run took. Whatever they hit, the next command must cope. */
    void killedAtManyPoints(int points, Runnable assertNothingLeft) throws IOException {
        // The first may also build the image, so it is not timed.
        timed("up");
        timed("down");
        long upNanos = Math.min(timed("up"), Duration.ofSeconds(6).toNanos());
        long downNanos = timed("down");
        int hits = 0;
        for (int point = 1; point <= points; point++) {
            boolean forcibly = point % 3 != 0;
            hits += end(upNanos * (points + 2 * point) / (3 * points + 1), forcibly, "up") ? 1 : 0;
            if (point % 2 == 0) {
                lab("down", file).ok();
                assertNothingLeft.run();
                continue;
            }
            lab("up", file).ok();
            assertThat(lab("diff").ok()).contains("2 tables (4 routes) match");
            end(downNanos * (points + point) / (2 * points + 1), forcibly, "down");
            if (point % 4 == 1) {
                assertThat(lab("up", file).ok()).contains("is up and settled");
            }
            lab("down", file).ok();
            assertNothingLeft.run();
        }
        assertThat(hits).as("the signals that met a running `up`").isPositive();
    }

    /** The lab cannot settle before a timeout of an hour, so the second up is still waiting when the signal comes. */
    void aSecondUpIsInterrupted() throws IOException {
        Labs.write(fixture.folder, "мои labs/net.yaml", LAB.replace("timeout: 6", "timeout: 1h"));
        CompletableFuture<Outcome> other = CompletableFuture.supplyAsync(() -> lab("up", file));
        lab("up", file).ok();
        other.join().ok();
        lab("cut", "Zürich Hbf", "Москва", "--silent").ok();
        Process second = command("up", file).start();
        assertThat(second.errorReader(UTF_8).readLine()).startsWith("Übung 1 (2 routers");
        second.toHandle().destroy();
        assertThat(Outcome.of(second).exits(143).err()).contains("interrupted");
        assertThat(lab("status", "--json").ok())
                .contains("\"node\": \"Москва\"", "cut 10.0.2.0/24 (Zürich Hbf, Москва) silently")
                .doesNotContain("\"running\": false");
    }

    void theFileIsEditedAndThenDeleted() throws IOException {
        lab("up", file).ok();
        Labs.write(
                fixture.folder,
                "мои labs/net.yaml",
                LAB.replace("10.0.1.1/24", "{address: 10.0.7.1/24, cost: 3}") + "hosts: {PC: 10.0.7.9/24}\n");
        assertThat(lab("up").exits(0).err())
                .contains(
                        "has changed",
                        "Zürich Hbf eth0 address: 10.0.1.1/24 -> 10.0.7.1/24",
                        "Zürich Hbf eth0 cost: 1 -> 3",
                        "added PC");
        assertThat(lab("exec", "Москва", "--", "router", "show", "ip", "route").ok())
                .containsPattern("10.0.7.0/24 +4 ");
        Files.delete(file);
        lab("tables", "--out", "таблицы").ok();
        assertThat(fixture.folder.resolve("таблицы/Zürich Hbf.txt")).content().contains("10.0.7.0/24");
        assertThat(lab("down", file).ok()).isEqualTo("Übung 1 is down\n");
    }

    private long timed(String verb) {
        long start = System.nanoTime();
        lab(verb, file).ok();
        return System.nanoTime() - start;
    }

    /** Says whether the signal ended the command. */
    private boolean end(long afterNanos, boolean forcibly, String verb) throws IOException {
        Process process = command(verb, file)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        LockSupport.parkNanos(afterNanos);
        (forcibly ? (Runnable) process::destroyForcibly : (Runnable) process::destroy).run();
        return process.onExit().join().exitValue() > 128;
    }

    private Outcome lab(Object... arguments) {
        return Outcome.of(command(arguments));
    }

    private ProcessBuilder command(Object... arguments) {
        ProcessBuilder command = fixture.labCommand(arguments);
        command.environment().put("LC_ALL", "C");
        return command;
    }
}
