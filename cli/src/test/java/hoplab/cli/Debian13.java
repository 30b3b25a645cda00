package hoplab.cli;

import hoplab.cli.io.Installation;
import hoplab.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** The system that scripts/debian-13 makes, and a private engine in it. */
public final class Debian13 implements AutoCloseable {
    private final Path folder;

    /** {@code action} is one of scripts/private-engine. */
    public Debian13(String action) throws IOException {
        // Short, because the engine's sockets lie below it.
        folder = Files.createTempDirectory(Path.of("/tmp"), "hoplab-13.");
        engine(action).ok();
    }

    public static Stream<Object> prefix() {
        return Stream.of(Installation.file("scripts/debian-13"), "run");
    }

    /** The launcher in this system, where bird is BIRD 3. */
    static Stream<Object> withBird3(Stream<Object> launcher) {
        return Stream.of(prefix(), Stream.<Object>of("env", "PATH=/opt/bird3/usr/sbin:/usr/sbin:/usr/bin"), launcher)
                .flatMap(words -> words);
    }

    public String host() {
        return "unix://" + folder + "/docker.sock";
    }

    /** Runs a script in the system, with docker and lab aimed at this engine. */
    Outcome shell(Path directory, String script) {
        ProcessBuilder shell = command("sh", "-ec", script).directory(directory.toFile());
        shell.environment()
                .putAll(Map.of(
                        "DOCKER_HOST", host(),
                        "ENGINE", folder.toString(),
                        "HOPLAB_STATE_DIR", directory.resolve("state").toString(),
                        "JDK", System.getProperty("java.home"),
                        "PATH", Installation.file("") + ":" + Installation.file("scripts") + ":/usr/sbin:/usr/bin"));
        return Outcome.of(shell);
    }

    @Override
    public void close() {
        engine("stop").ok();
    }

    private Outcome engine(String action) {
        return Outcome.of(command(Installation.file("scripts/private-engine"), action, folder));
    }

    private static ProcessBuilder command(Object... words) {
        return new ProcessBuilder(
                Stream.concat(prefix(), Stream.of(words)).map(Object::toString).toList());
    }
}
