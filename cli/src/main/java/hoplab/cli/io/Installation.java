package hoplab.cli.io;

import java.nio.file.Path;
import java.util.Optional;

/** Hoplab's own files: the bundled labs, the Dockerfile and the templates. */
public final class Installation {
    private Installation() {}

    /** Where the launcher keeps the JVM's class caches. */
    public static Path caches() {
        return Optional.ofNullable(System.getProperty("hoplab.caches"))
                .map(Path::of)
                .orElseGet(() -> file("cli/target"));
    }

    public static Path file(String relativePath) {
        String home = System.getProperty("hoplab.home");
        if (home == null) {
            throw Failure.environment("Hoplab cannot find its own files: start it with the `lab` script");
        }
        return Path.of(home).toAbsolutePath().normalize().resolve(relativePath);
    }
}
