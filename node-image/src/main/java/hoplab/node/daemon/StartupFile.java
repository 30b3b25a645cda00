package hoplab.node.daemon;

import static java.util.Objects.requireNonNull;

import hoplab.node.config.RouterConfigurator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.jspecify.annotations.Nullable;

/** Where {@code write} keeps a container's configuration over a restart of the container. It holds the keys, so only root can read it. */
final class StartupFile {
    private static final Path FILE = Path.of("/var/lib/hoplab/startup.conf");

    private StartupFile() {}

    /** A file that cannot be used must not keep the router from starting. */
    static void restore(RouterConfigurator configurator, NodeLog log) {
        try {
            if (Files.exists(FILE)) {
                configurator.restore(Files.readString(FILE));
                log.line("using the configuration in " + FILE);
            }
        } catch (IOException | IllegalArgumentException e) {
            log.line("warning: " + FILE + " is not used: " + e.getMessage());
        }
    }

    /** Null removes it. It throws {@link IllegalArgumentException} for the user. */
    static void write(@Nullable String text) {
        try {
            if (text == null) {
                Files.deleteIfExists(FILE);
                return;
            }
            Path draft = Files.createTempFile(Files.createDirectories(requireNonNull(FILE.getParent())), "startup", "");
            Files.move(Files.writeString(draft, text), FILE, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new IllegalArgumentException("cannot write " + FILE + ": " + e.getMessage(), e);
        }
    }
}
