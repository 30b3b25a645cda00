package hoplab.cli.labfile;

import hoplab.cli.io.Failure;
import hoplab.cli.io.Installation;
import hoplab.cli.plan.Lab;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the file that a LAB argument means. */
public final class LabPaths {
    private LabPaths() {}

    /** The file itself, the {@code lab.yaml} of a folder, or that of a bundled lab. */
    public static Optional<Path> find(String argument) {
        Optional<Path> own = candidates(argument).stream()
                .filter(path -> Files.exists(path) && !Files.isDirectory(path))
                .findFirst();
        return own.isEmpty() && bundledNames().contains(argument) ? Optional.of(bundled(argument)) : own;
    }

    /** Where the lab file is if the argument is a path, whether or not it is still there. */
    public static List<Path> candidates(String argument) {
        try {
            Path path = Path.of(argument).toAbsolutePath().normalize();
            return List.of(path, path.resolve(Lab.FOLDER_FILE_NAME));
        } catch (InvalidPathException e) {
            throw Failure.badInput("'" + argument + "' cannot be a file's name here: " + e.getReason());
        }
    }

    public static Path bundled(String name) {
        return Installation.file("labs").resolve(name).resolve(Lab.FOLDER_FILE_NAME);
    }

    public static List<String> bundledNames() {
        String[] names =
                Installation.file("labs").toFile().list((folder, name) -> new File(folder, name).isDirectory());
        return names == null ? List.of() : Stream.of(names).sorted().toList();
    }
}
