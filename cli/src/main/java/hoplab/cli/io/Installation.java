package hoplab.cli.io;

import java.nio.file.Path;

/** Hoplab's own files: the bundled labs, the Dockerfile and the templates. */
public final class Installation {
    private Installation() {}

    public static Path file(String relativePath) {
        String home = System.getProperty("hoplab.home");
        if (home == null) {
            throw Failure.environment("Hoplab cannot find its own files: start it with the `lab` script");
        }
        return Path.of(home).toAbsolutePath().normalize().resolve(relativePath);
    }
}
