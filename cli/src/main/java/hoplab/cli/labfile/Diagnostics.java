package hoplab.cli.labfile;

import static java.util.Objects.requireNonNull;

import hoplab.cli.io.TextFiles;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;

/** Collects what is wrong with one file. */
final class Diagnostics {
    private final Path path;
    private final String file;
    private final Set<Diagnostic> found;
    private final AtomicInteger errorCount;

    Diagnostics(Path path) {
        this(path, new LinkedHashSet<>(), new AtomicInteger());
    }

    private Diagnostics(Path path, Set<Diagnostic> found, AtomicInteger errorCount) {
        this.found = found;
        this.errorCount = errorCount;
        this.path = path;
        this.file = TextFiles.shown(path);
    }

    /** For a second file, whose findings go to the same list. */
    Diagnostics about(Path other) {
        return new Diagnostics(other, found, errorCount);
    }

    Path folder() {
        return requireNonNull(path.getParent());
    }

    void add(int line, int column, boolean error, String message) {
        found.add(new Diagnostic(file, line, column, error, message));
        errorCount.addAndGet(error ? 1 : 0);
    }

    /** Grows with every error. */
    int errorCount() {
        return errorCount.get();
    }

    List<Diagnostic> inFileOrder() {
        return found.stream()
                .sorted(Comparator.comparingInt(Diagnostic::line).thenComparingInt(Diagnostic::column))
                .toList();
    }
}
