package hoplab.cli;

import hoplab.testing.Needs;
import hoplab.testing.Outcome;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A real terminal, on a tmux server of its own. */
final class Tmux implements AutoCloseable {
    private final Path socket;

    Tmux(Path folder, ProcessBuilder command) {
        Needs.program("tmux");
        socket = folder.resolve("tmux");
        List<String> line = new ArrayList<>(
                List.of("tmux", "-f", "/dev/null", "-S", socket.toString(), "new", "-d", "-x", "80", "-y", "24"));
        line.addAll(List.of(
                "sh",
                "-c",
                "echo before; \"$@\"; echo \"exit code $?\"; read -r line; echo \"read $line\"; read -r line",
                "sh"));
        line.addAll(command.command());
        Outcome.of(command.command(line)).ok();
    }

    /** Each word is a key's name, or else text. */
    Tmux type(String... keys) {
        run(Stream.concat(Stream.of("send-keys"), Stream.of(keys)).toArray(String[]::new));
        return this;
    }

    Tmux resize(int columns, int rows) {
        run("resize-window", "-x", Integer.toString(columns), "-y", Integer.toString(rows));
        return this;
    }

    /** Waits until the screen holds the pattern, and returns it. */
    String await(String regex) {
        Pattern pattern = Pattern.compile(regex);
        AtomicReference<String> screen = new AtomicReference<>();
        try {
            LauncherFixture.await(
                    regex,
                    () -> pattern.matcher(screen.updateAndGet(_ -> run("capture-pane", "-p")))
                            .find());
        } catch (AssertionError e) {
            throw new AssertionError("no " + regex + " in\n" + screen.get(), e);
        }
        return screen.get();
    }

    @Override
    public void close() {
        run("kill-server");
    }

    private String run(String... words) {
        return Outcome.of(Stream.concat(Stream.of("tmux", "-S", socket.toString()), Stream.of(words))
                        .toArray(String[]::new))
                .ok();
    }
}
