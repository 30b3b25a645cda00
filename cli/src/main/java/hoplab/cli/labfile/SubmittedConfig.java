package hoplab.cli.labfile;

import hoplab.Internal;
import hoplab.cli.io.Failure;
import hoplab.cli.io.TextFiles;
import hoplab.node.api.NodeSpec;
import hoplab.node.config.HostCommands;
import hoplab.node.language.CommandException;
import hoplab.node.language.ConfigCompiler;
import hoplab.node.language.ConfigFile;
import hoplab.node.language.ConfigSession;
import hoplab.node.language.InterfaceCommands;
import hoplab.node.language.InterfaceNames;
import hoplab.node.language.KeyTexts;
import hoplab.node.language.Scope;
import hoplab.node.language.Section;
import hoplab.router.RouterConfig;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A file with one node's configuration, which comes with no lab file. */
@Internal
public final class SubmittedConfig {
    private final Diagnostics diagnostics;
    private final List<String> lines;

    public SubmittedConfig(Path file) {
        TextFiles.Decoded decoded = TextFiles.decode(file);
        diagnostics = new Diagnostics(file.toAbsolutePath(), decoded, decoded.text());
        lines = ConfigReader.plain(decoded.text().lines().toList());
    }

    /** Whether it gives an interface an address, as a whole configuration does. */
    public boolean hasAddress(RouterConfig router, KeyTexts keys) {
        ConfigSession session = ConfigSession.forFile(router, keys);
        new ConfigFile(session, lines);
        return session.root().sections(InterfaceCommands.INTERFACE).entrySet().stream()
                .anyMatch(link -> !InterfaceNames.isLoopback(link.getKey().value())
                        && link.getValue().has(InterfaceCommands.ADDRESS));
    }

    /** The router after these lines. It fails with all their errors. */
    public RouterConfig applyTo(RouterConfig router, KeyTexts keys) {
        ConfigSession session = new ConfigSession(
                ConfigCompiler.describe(new Section(), router, keys), Scope.of(Scope.Origin.FILE, router, keys));
        failFor(new ConfigFile(session, lines).findings());
        return ConfigCompiler.compile(session.root(), router, keys);
    }

    /** The host after these lines, which are {@code ip} commands. */
    public NodeSpec applyTo(NodeSpec host) {
        NodeSpec changed = host;
        List<ConfigFile.Finding> findings = new ArrayList<>();
        for (int number = 1; number <= lines.size(); number++) {
            String line = lines.get(number - 1);
            try {
                changed = line.matches("\\s*([#!].*)?")
                        ? changed
                        : HostCommands.apply(changed, line.replaceFirst("^sudo ", "     "));
            } catch (CommandException e) {
                findings.add(new ConfigFile.Finding(number, e.column() + 1, true, e.getMessage()));
            }
        }
        failFor(findings);
        return changed;
    }

    private void failFor(List<ConfigFile.Finding> findings) {
        findings.stream()
                .filter(ConfigFile.Finding::error)
                .limit(Limits.ERRORS - 1L)
                .forEach(each -> diagnostics.add(each.line(), each.column(), true, each.message()));
        if (diagnostics.errorCount() > 0) {
            throw Failure.badInput(diagnostics.inFileOrder().stream()
                    .map(Diagnostic::withSource)
                    .collect(Collectors.joining("\n")));
        }
    }
}
