package hoplab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import hoplab.cli.command.LabCommand;
import hoplab.cli.expect.ShortestPaths;
import hoplab.cli.io.Terminal;
import hoplab.cli.io.TextFiles;
import hoplab.cli.labfile.LabFile;
import hoplab.cli.labfile.LabPaths;
import hoplab.cli.plan.Lab;
import hoplab.cli.runtime.RunningLab;
import hoplab.cli.tables.ExpectedTables;
import hoplab.cli.tables.TableDiff;
import hoplab.cli.tables.Tables;
import hoplab.node.api.NodeReport;
import hoplab.node.api.TableRow;
import hoplab.testing.Outcome;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Labs for tests. */
public final class Labs {
    /** Costs, a shared segment, a loopback, a passive and a silent interface, static routes and automatic links. */
    public static final String CAMPUS = """
            name: campus
            rip: {timers: {update: 1, timeout: 6, garbage: 4}}
            routers:
              R1: [10.0.1.1/24, 10.0.2.1/24]
              R2:
                interfaces:
                  eth0: 10.0.1.2/24
                  lan: {address: 10.0.3.2/24, cost: 5, rip: {passive: true}}
                  wan: {address: 10.0.9.2/24, rip: off}
                  lo: 2.2.2.2/32
                static: [{prefix: 0.0.0.0/0, via: 10.0.9.1}]
              R3: {interfaces: [10.0.2.3/24, 10.0.1.3/24]}
              R4: {}
            hosts:
              H1: {address: 10.0.3.100/24}
            links:
              - [R1, R4]
              - {between: [R3, R4], cost: 3}
            """;

    private Labs() {}

    public static Path write(Path folder, String name, String text) {
        Path file = folder.resolve(name);
        TextFiles.write(file, text);
        return file;
    }

    public static LabFile read(String yaml) {
        try {
            Path file = Files.createTempFile("lab", ".yaml");
            try {
                return LabFile.read(Files.writeString(file, yaml));
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Lab parse(String yaml) {
        LabFile file = read(yaml);
        assertThat(file.lab()).as("%s in%n%s", file.diagnostics(), yaml).isNotNull();
        return file.lab();
    }

    public static Lab bundled(String name) {
        return LabFile.read(LabPaths.find(name).orElseThrow()).lab();
    }

    /** One router's rows, with single spaces and no heading. */
    public static List<String> rows(Tables tables, String router) {
        Tables.Table table = tables.routers().stream()
                .filter(each -> each.router().equals(router))
                .findFirst()
                .orElseThrow();
        return TableRow.format(table.routes())
                .lines()
                .skip(1)
                .map(line -> line.replaceAll(" +", " "))
                .toList();
    }

    public static Tables tablesOf(RunningLab running) {
        return Tables.collected(running.lab().plan(), running.observe(NodeReport.Detail.ROUTES));
    }

    /** Strictly: no allowance is made for equal paths beyond those that the expected tables list. */
    public static void assertMatches(Tables found, ExpectedTables expected) {
        TableDiff diff = new TableDiff(found, expected, (_, _) -> Optional.empty());
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        PrintStream both = new PrintStream(text, true, UTF_8);
        diff.print(new Terminal(both, both, false, false));
        assertThat(diff.matches()).as(text.toString(UTF_8)).isTrue();
        assertThat(text.toString(UTF_8)).doesNotContain("not checked");
    }

    public static ExpectedTables computed(Lab lab) {
        return ExpectedTables.computed(lab.plan(), new ShortestPaths(lab.plan()).tables());
    }

    /** Runs the CLI in this process, in virtual time unless the arguments name a runtime. */
    static Outcome lab(Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Stream<String> runtime =
                List.of(arguments).contains("--runtime") ? Stream.empty() : Stream.of("--runtime", "sim");
        Terminal terminal =
                new Terminal(new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8), false, false);
        int exitCode = LabCommand.run(
                Stream.concat(runtime, Stream.of(arguments))
                        .map(Object::toString)
                        .toArray(String[]::new),
                terminal);
        return new Outcome(exitCode, out.toString(UTF_8), err.toString(UTF_8));
    }
}
