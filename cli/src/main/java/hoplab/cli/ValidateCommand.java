package hoplab.cli;

import hoplab.cli.io.Failure;
import hoplab.cli.io.Terminal;
import hoplab.cli.io.TextFiles;
import hoplab.cli.io.Words;
import hoplab.cli.labfile.Diagnostic;
import hoplab.cli.labfile.LabFile;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "validate", description = "List every error and warning in a lab file.")
final class ValidateCommand implements Verb {
    @Mixin
    private LabArgument argument;

    @Override
    public int run(Session session) {
        Path path = argument.file(session);
        LabFile file = LabFile.read(path);
        StringBuilder text = new StringBuilder();
        file.diagnostics().forEach(diagnostic -> text.append(diagnostic).append('\n'));
        long errors = file.diagnostics().stream().filter(Diagnostic::error).count();
        long warnings = file.diagnostics().size() - errors;
        text.append(TextFiles.shown(path))
                .append(
                        file.lab() == null
                                ? " has " + Words.count(errors, "error")
                                : " is valid: " + file.lab().plan().summary())
                .append(warnings == 0 ? "" : " (" + Words.count(warnings, "warning") + ")");
        session.terminal().result(Terminal.printable(text + "\n"));
        return errors == 0 ? 0 : Failure.BAD_INPUT;
    }
}
