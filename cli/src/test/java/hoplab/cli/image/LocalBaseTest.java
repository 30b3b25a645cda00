package hoplab.cli.image;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import hoplab.cli.io.Terminal;
import hoplab.testing.Needs;
import hoplab.testing.Outcome;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LocalBaseTest {
    @Test
    void namesTheToolsThatAreMissingAndStillHoldsJavaAndAShell(@TempDir Path folder) throws IOException {
        Needs.program("ldd");
        Path tools = Files.createDirectory(folder.resolve("tools"));
        Files.copy(Path.of("/bin/sh"), tools.resolve("sh"));
        ByteArrayOutputStream notices = new ByteArrayOutputStream();
        PrintStream stream = new PrintStream(notices, true, UTF_8);
        Path root = folder.resolve("root");
        new LocalBase(List.of(tools.toString())).assemble(root, new Terminal(stream, stream, false, false));

        assertThat(notices.toString(UTF_8).lines().filter(line -> line.startsWith("warning")))
                .map(line -> line.replaceFirst("warning: (\\S+) is not installed.*", "$1"))
                .containsExactly("ip", "ping", "traceroute", "tcpdump");
        assertThat(Outcome.of(root.resolve("bin/sh").toString(), "-c", "echo $((6 * 7))")
                        .ok())
                .isEqualTo("42\n");
        assertThat(Outcome.of(root.resolve("opt/java/openjdk/bin/java").toString(), "--list-modules")
                        .ok())
                .startsWith("java.base@")
                .hasLineCount(1);
    }
}
