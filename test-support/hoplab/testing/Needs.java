package hoplab.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** What a test needs from outside. Without it the test is skipped and says why; under scripts/test, it fails. */
public final class Needs {
    private Needs() {}

    public static Path program(String name) {
        Optional<Path> found = Stream.of((System.getenv("PATH") + ":/usr/sbin").split(":", -1))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst();
        require(found.isPresent(), name + " is not installed (scripts/test installs it)");
        return found.orElseThrow();
    }

    public static void namespaces() {
        boolean allowed = Outcome.of("sh", "-c", "unshare --user --map-root-user --net --pid --fork --mount-proc true")
                        .exitCode()
                == 0;
        require(allowed, "this machine does not allow user namespaces");
    }

    /** The folder of the private engine. Tests never touch any other engine. */
    public static Path privateEngine() {
        String folder = System.getenv("HOPLAB_TEST_ENGINE");
        require(folder != null, "no private Docker engine runs (scripts/test starts one)");
        return Path.of(folder);
    }

    /** The folder of the private swarm. */
    public static Path privateSwarm() {
        String folder = System.getenv("HOPLAB_TEST_SWARM");
        require(folder != null, "no private swarm runs (scripts/test --all starts one)");
        return Path.of(folder);
    }

    /** A file that is not part of the project. Its absence is a skip unless a folder of them has been given. */
    public static Path outsideFile(String name) {
        String folder = System.getenv("HOPLAB_TEST_FILES");
        if (folder == null) {
            skip("HOPLAB_TEST_FILES does not name a folder with " + name);
        }
        Path file = Path.of(folder, name);
        assertThat(file).exists();
        return file;
    }

    public static void require(boolean condition, String lack) {
        if (!condition) {
            assertThat(System.getenv("HOPLAB_TEST_STRICT"))
                    .withFailMessage(lack)
                    .isNull();
            skip(lack);
        }
    }

    private static void skip(String reason) {
        String test = StackWalker.getInstance()
                .walk(frames -> frames.map(StackWalker.StackFrame::getClassName)
                        .filter(name -> name.matches(".*(Test|IT|Fixture)"))
                        .findFirst()
                        .orElse("a test"));
        System.out.println("SKIPPED in " + test.substring(test.lastIndexOf('.') + 1) + ": " + reason);
        Assumptions.abort(reason);
    }
}
