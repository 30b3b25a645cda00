package hoplab.cli.labfile;

import static java.util.Objects.requireNonNull;

import hoplab.cli.io.TextFiles;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Collects what is wrong with one file. */
final class Diagnostics {
    private final Path path;
    private final String file;
    private final Set<Diagnostic> found = new LinkedHashSet<>();
    private int errorCount;

    Diagnostics(Path path) {
        this.path = path;
        this.file = TextFiles.shown(path);
    }

    Path folder() {
        return requireNonNull(path.getParent());
    }

    void add(int line, int column, boolean error, String message) {
        found.add(new Diagnostic(file, line, column, error, message));
        errorCount += error ? 1 : 0;
    }

    /** Grows with every error. */
    int errorCount() {
        return errorCount;
    }

    List<Diagnostic> inFileOrder() {
        return found.stream()
                .sorted(Comparator.comparingInt(Diagnostic::line).thenComparingInt(Diagnostic::column))
                .toList();
    }
}
