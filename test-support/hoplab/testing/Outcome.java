package hoplab.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** How a command ended. */
public record Outcome(int exitCode, String out, String err) {
    /** Against a hang. The longest command needs 150 s of a core, and may get only half of one. */
    private static final int LIMIT_SECONDS = 480;

    public static Outcome of(String... command) {
        return of(new ProcessBuilder(command));
    }

    public static Outcome of(ProcessBuilder command) {
        try {
            Process process = command.start();
            process.getOutputStream().close();
            return of(process);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Outcome of(Process process) {
        CompletableFuture<String> out = collect(process.getInputStream());
        CompletableFuture<String> err = collect(process.getErrorStream());
        try {
            process.onExit().orTimeout(LIMIT_SECONDS, TimeUnit.SECONDS).join();
        } finally {
            process.toHandle().destroyForcibly();
        }
        return new Outcome(process.exitValue(), out.join(), err.join());
    }

    public Outcome exits(int expected) {
        assertThat(exitCode).as("exit code after:%n%s%s", out, err).isEqualTo(expected);
        assertThat(err).doesNotContain("\tat ", "a bug in Hoplab");
        return this;
    }

    /** The standard output of a command that must have succeeded. */
    public String ok() {
        return exits(0).out;
    }

    private static CompletableFuture<String> collect(InputStream stream) {
        return CompletableFuture.supplyAsync(
                () -> {
                    try {
                        return new String(stream.readAllBytes(), UTF_8);
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                },
                Thread.ofPlatform().daemon()::start);
    }
}
