package hoplab.node.peers;

import static java.nio.charset.StandardCharsets.UTF_8;

import hoplab.Internal;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Reads FRR's running configuration through one vtysh, which stays open for as long as the daemons run. Whenever any
 * vtysh ends, mgmtd discards its candidate configuration, and with it the command that a user is entering just then.
 *
 * <p>It blocks, and is for one thread at a time.
 */
@Internal
public final class Vtysh {
    private static final long PATIENCE_SECONDS = 5;

    /** @param configured tells one run of the daemons from the next */
    private record Session(Process process, FileTime configured) {}

    private final Path folder;
    private @Nullable Session session;

    public Vtysh(Path folder) {
        this.folder = folder;
    }

    public String runningConfig() throws IOException {
        Process process = open();
        CompletableFuture<Boolean> late =
                new CompletableFuture<Boolean>().completeOnTimeout(true, PATIENCE_SECONDS, TimeUnit.SECONDS);
        var _ = late.thenAccept(isLate -> {
            if (isLate) {
                process.toHandle().destroyForcibly();
            }
        });
        try {
            return ask(process);
        } catch (IOException e) {
            close();
            throw late.getNow(false)
                    ? new SocketTimeoutException("vtysh gave no answer within " + PATIENCE_SECONDS + " s")
                    : new IOException("vtysh does not show the running configuration", e);
        } finally {
            late.complete(false);
        }
    }

    public void close() {
        if (session != null) {
            session.process.destroyForcibly();
            session = null;
        }
    }

    /** A vtysh knows only the daemons that ran when it started. */
    private Process open() throws IOException {
        Frr.requireConfigured(folder);
        FileTime configured = Files.getLastModifiedTime(folder.resolve(Frr.CONFIGURED));
        if (session != null && session.configured.equals(configured) && session.process.isAlive()) {
            return session.process;
        }
        close();
        Path vtysh = new Frr().find("vtysh").orElseThrow(() -> new IOException("vtysh is not installed"));
        ProcessBuilder builder = new ProcessBuilder(
                        vtysh.toString(), "--vty_socket", folder.toString(), "--config_dir", folder.toString())
                .redirectErrorStream(true);
        // In namespaces, the environment and the home folder are the user's own.
        builder.environment().keySet().removeIf(name -> name.startsWith("VTYSH_"));
        builder.environment().put("VTYSH_HISTFILE", folder.resolve("history").toString());
        builder.environment().put("INPUTRC", "/dev/null");
        builder.environment().put("TERM", "dumb");
        builder.environment().put("HOPLAB_OWN_CALL", "1");
        session = new Session(builder.start(), configured);
        return session.process;
    }

    private static String ask(Process process) throws IOException {
        process.getOutputStream().write("show running-config\n".getBytes(UTF_8));
        process.getOutputStream().flush();
        BufferedReader output = process.inputReader(UTF_8);
        List<String> lines = new ArrayList<>();
        do {
            lines.add(nextLine(output));
        } while (!lines.getLast().equals("end"));
        return String.join("\n", lines.subList(lines.indexOf("Current configuration:") + 1, lines.size())) + "\n";
    }

    private static String nextLine(BufferedReader output) throws IOException {
        String line = output.readLine();
        if (line == null) {
            throw new IOException("vtysh has ended");
        }
        // With a daemon gone, vtysh warns, and shows the configuration without that daemon's part.
        if (line.startsWith("Warning: closing connection") || line.startsWith("Warning: connecting")) {
            throw new IOException(line);
        }
        return line;
    }
}
