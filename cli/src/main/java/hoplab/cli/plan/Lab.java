package hoplab.cli.plan;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A plan and the file that it came from.
 *
 * @param file absolute; it may have changed or gone since
 * @param wiring null unless the user has chosen one
 */
public record Lab(Plan plan, Path file, @Nullable Wiring wiring) {
    public static final String FOLDER_FILE_NAME = "lab.yaml";

    public String name() {
        return plan.name();
    }

    /** The {@code expected} folder of a lab that is a folder and has one. */
    public Optional<Path> expectedTables() {
        return Optional.of(file.resolveSibling("expected"))
                .filter(folder -> file.endsWith(FOLDER_FILE_NAME) && Files.isDirectory(folder));
    }
}
