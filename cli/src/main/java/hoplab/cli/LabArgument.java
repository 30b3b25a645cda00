package hoplab.cli;

import hoplab.cli.io.Failure;
import hoplab.cli.io.Terminal;
import hoplab.cli.io.TextFiles;
import hoplab.cli.io.Words;
import hoplab.cli.labfile.Diagnostic;
import hoplab.cli.labfile.LabFile;
import hoplab.cli.labfile.LabPaths;
import hoplab.cli.plan.Lab;
import hoplab.cli.runtime.LabEntry;
import hoplab.cli.runtime.LabRuntime;
import hoplab.cli.runtime.RunningLab;
import hoplab.cli.runtime.Settling;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Parameters;

/** The LAB of a command line: a file, a folder, a bundled lab's name, a running lab's name, or nothing. */
final class LabArgument {
    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "LAB",
            description = "A file, a folder, a bundled lab or a running lab's name.")
    private @Nullable String text;

    static LabArgument of(@Nullable String text) {
        LabArgument argument = new LabArgument();
        argument.text = text;
        return argument;
    }

    boolean isGiven() {
        return text != null;
    }

    /** The lab file; for a running lab, the one that it was started from. */
    Path file(Session session) {
        return ownFile()
                .orElseGet(() ->
                        running(session).orElseThrow(() -> notFound(session)).file());
    }

    /** The file that was named as a path; otherwise the one that the lab was started from. */
    Path fileOf(RunningLab running) {
        boolean isPath = text != null && !text.equals(running.lab().name());
        return ownFile().filter(_ -> isPath).orElse(running.lab().file());
    }

    /** The lab to build: from its file, or as a running lab remembers itself. */
    Lab definition(Session session) {
        Optional<Path> file = ownFile();
        if (file.isPresent()) {
            return load(file.get(), session.terminal());
        }
        try (RunningLab running = session.runtime()
                .attach(running(session).orElseThrow(() -> notFound(session)).name())) {
            return running.lab();
        }
    }

    /** The running lab that is meant, even if its file has changed or gone. */
    Optional<LabEntry> running(Session session) {
        List<LabEntry> labs = session.runtime().list();
        if (text == null) {
            return only(labs);
        }
        List<Path> paths = new ArrayList<>(LabPaths.candidates(text));
        Optional<LabEntry> byName = named(labs, text);
        Optional<Path> file = ownFile();
        file.ifPresent(paths::add);
        if (byName.isPresent()) {
            return byName;
        }
        return only(labs.stream().filter(lab -> paths.contains(lab.file())).toList())
                .or(() -> file.map(LabFile::read).map(LabFile::lab).flatMap(lab -> named(labs, lab.name())));
    }

    /** Connects to the running lab. */
    RunningLab attach(Session session) {
        LabRuntime runtime = session.lastingRuntime();
        return runtime.attach(
                running(session).orElseThrow(() -> notFound(session)).name());
    }

    /** Connects to the running lab or, in virtual time, runs it until it has settled. */
    RunningLab attachOrSimulate(Session session) {
        if (text == null || session.runtime().outlivesCommand()) {
            RunningLab running = attach(session);
            session.announce(running.lab());
            return running;
        }
        Lab lab = definition(session);
        session.announce(lab);
        return session.runtime().up(lab, running -> running.awaitSettled(Settling.defaultLimit(lab.plan())));
    }

    private Optional<Path> ownFile() {
        return text == null ? Optional.empty() : LabPaths.find(text);
    }

    private Failure notFound(Session session) {
        String bundled = "The bundled labs are " + String.join(", ", LabPaths.bundledNames()) + ".";
        if (text == null) {
            return Failure.badInput("no lab is running, so name one. " + bundled);
        }
        Optional<Path> file = ownFile();
        if (file.isPresent()) {
            load(file.get(), session.terminal());
            return Failure.badInput(text + " is not running: start it with `lab up " + text + "`");
        }
        return Failure.badInput(
                "'" + text + "' is not a file, a folder with lab.yaml, a bundled lab or a running lab. " + bundled);
    }

    private static Lab load(Path path, Terminal terminal) {
        LabFile file = LabFile.read(path);
        file.diagnostics().forEach(diagnostic -> terminal.notice(diagnostic.toString()));
        if (file.lab() == null) {
            long errors = file.diagnostics().stream().filter(Diagnostic::error).count();
            throw Failure.badInput(TextFiles.shown(path) + " has " + Words.count(errors, "error"));
        }
        return file.lab();
    }

    private static Optional<LabEntry> named(List<LabEntry> labs, String name) {
        return labs.stream().filter(lab -> lab.name().equals(name)).findFirst();
    }

    private static Optional<LabEntry> only(List<LabEntry> labs) {
        if (labs.size() > 1) {
            throw Failure.badInput("several labs are running, so name one: "
                    + labs.stream().map(LabEntry::name).collect(Collectors.joining(", ")));
        }
        return labs.stream().findFirst();
    }
}
