package hoplab.cli.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** Facts about the machine that the CLI runs on. */
public final class Platform {
    private Platform() {}

    public static boolean isLinux() {
        return "Linux".equals(System.getProperty("os.name"));
    }

    /** The person at the keyboard, with or without sudo. */
    public static String user() {
        return System.getenv().getOrDefault("SUDO_USER", System.getProperty("user.name"));
    }

    /** On Linux only. */
    public static int uid() {
        try {
            return (Integer) Files.getAttribute(Path.of("/proc/self"), "unix:uid");
        } catch (IOException e) {
            throw Failure.environment("read /proc/self", e);
        }
    }

    public static void deleteTree(Path folder) throws IOException {
        if (Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
            try (Stream<Path> tree = Files.walk(folder)) {
                for (Path path : tree.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(path);
                }
            }
        }
    }
}
