package hoplab.cli.command.making;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import hoplab.cli.author.Containerlab;
import hoplab.cli.author.Imported;
import hoplab.cli.author.Kathara;
import hoplab.cli.author.Source;
import hoplab.cli.io.Failure;
import hoplab.cli.io.TextFiles;
import hoplab.cli.session.Session;
import hoplab.cli.session.Verb;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        customSynopsis = "lab import FOLDER|FILE [--out FILE]",
        description = {
            "Make a lab from a Kathara folder or a containerlab file.",
            "No script is run. What cannot be carried over is listed."
        },
        footer = {"", "Example: lab import frr.clab.yml --out frr.yaml"})
public final class ImportCommand implements Verb {
    @Parameters(index = "0", hidden = true, paramLabel = "FOLDER|FILE")
    private Path given = Path.of("");

    @Mixin
    private LabOutput output;

    @Override
    public int run(Session session) {
        Path file = (Files.isDirectory(given) ? mainFile(given) : given)
                .toAbsolutePath()
                .normalize();
        if (!Files.isRegularFile(file)) {
            throw Failure.badInput("there is no file " + TextFiles.shown(file));
        }
        Path folder = requireNonNull(file.getParent());
        Source source = Source.inFolder(folder);
        Imported lab = file.endsWith(Kathara.FILE_NAME)
                ? Kathara.read(source, String.valueOf(folder.getFileName()))
                : Containerlab.read(source, String.valueOf(file.getFileName()));
        lab.summary().forEach(session.terminal()::notice);
        lab.losses().forEach(loss -> session.terminal().notice("not carried over: " + loss));
        return output.emit(lab.labFile(), session.terminal()) ? 0 : Failure.BAD_INPUT;
    }

    private static Path mainFile(Path folder) {
        String[] topologies =
                requireNonNullElse(folder.toFile().list((_, name) -> name.matches(".*\\.clab\\.ya?ml")), new String[0]);
        if (Files.exists(folder.resolve(Kathara.FILE_NAME))) {
            return folder.resolve(Kathara.FILE_NAME);
        }
        if (topologies.length != 1) {
            throw Failure.badInput(folder + " has no " + Kathara.FILE_NAME + ", and "
                    + (topologies.length == 0 ? "no" : "more than one") + " .clab.yml: name the file");
        }
        return folder.resolve(topologies[0]);
    }
}
