package hoplab.cli.build;

import hoplab.cli.command.LabCommand;
import hoplab.cli.command.Verbs;
import hoplab.cli.io.TextFiles;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import picocli.CommandLine;

/** Writes the man pages and the shell completion of a release, from the commands' own help. */
final class Manuals {
    private Manuals() {}

    static void main(String[] arguments) {
        Path share = Path.of(arguments[0]);
        CommandLine parser = LabCommand.parser(new LabCommand(), Verbs.ALL);
        TextFiles.write(share.resolve("bash-completion/completions/lab"), picocli.AutoComplete.bash("lab", parser));
        Stream.concat(Stream.of(parser), parser.getSubcommands().values().stream())
                .forEach(command -> {
                    String name = command.getCommandSpec().qualifiedName("-");
                    TextFiles.write(share.resolve("man/man1/" + name + ".1"), page(name, command));
                });
    }

    private static String page(String name, CommandLine command) {
        CommandLine.Model.UsageMessageSpec usage = command.getCommandSpec().usageMessage();
        StringBuilder page = new StringBuilder(".TH " + name.toUpperCase(Locale.ROOT) + " 1 \"\" Hoplab\n.SH NAME\n"
                + roff(name + " - " + usage.description()[0]));
        page.append(".SH SYNOPSIS\n")
                .append(roff(command.getHelp().synopsis(0).strip().replaceAll("\\s+", " ")))
                .append(".SH DESCRIPTION\n")
                .append(roff(String.join(" ", usage.description())));
        page.append(".SH OPTIONS\n");
        command.getCommandSpec().positionalParameters().stream()
                .filter(each -> !each.hidden())
                .forEach(each -> item(page, each.paramLabel(), each.description()));
        command.getCommandSpec()
                .options()
                .forEach(each -> item(
                        page,
                        String.join(", ", each.names()) + (each.arity().max() == 0 ? "" : " " + each.paramLabel()),
                        each.description()));
        if (!command.getSubcommands().isEmpty()) {
            page.append(".SH COMMANDS\n");
            command.getSubcommands()
                    .forEach((verb, each) -> item(
                            page,
                            "lab-" + verb + "(1)",
                            each.getCommandSpec().usageMessage().description()));
        }
        return page + ".SH NOTES\n"
                + roff(String.join(" ", usage.footer()).strip().replace("%%", "%"));
    }

    private static void item(StringBuilder page, String term, String[] description) {
        page.append(".TP\n\\fB").append(roff(term + "\0")).append(roff(String.join(" ", description)));
    }

    /** A NUL ends bold type. */
    private static String roff(String line) {
        return "\\&" + line.replace("\\", "\\e").replace("-", "\\-").replace("\0", "\\fR") + "\n";
    }
}
