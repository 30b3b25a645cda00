package hoplab.node.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import hoplab.node.api.NodeShell;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.ProgramOutput;
import hoplab.node.api.Ring;
import hoplab.node.api.Software;
import hoplab.node.linux.InitProcess;
import hoplab.node.peers.Suite;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs a node's FRR, BIRD or command, and keeps the end of what it prints. */
final class Programs {
    private static final int LINES_IN_PROBLEM = 6;
    private static final int MAX_LINE_CHARS = 500;
    private static final Duration LAST_WORDS = Duration.ofMillis(500);

    private final NodeSpec spec;
    private final NodeContext context;
    private final Ring<String> lastLines = new Ring<>(ProgramOutput.LINES_KEPT);
    private volatile @Nullable Process process;
    private volatile boolean ended;

    Programs(NodeSpec spec, NodeContext context) {
        this.spec = spec;
        this.context = context;
    }

    /** On one engine, an image's program runs in a container of its own. */
    static boolean areWantedBy(NodeSpec spec, NodeContext context) {
        return spec.kind() != Software.Kind.HOPLAB
                && (spec.software().image() == null || !context.imageCommand().isEmpty());
    }

    boolean isStarted() {
        return process != null || ended;
    }

    boolean isRunning() {
        return process != null && !ended;
    }

    /** Why they no longer run, if so. */
    @Nullable
    String problem() {
        return ended ? "the program in " + spec.name() + " has ended: " + lastWords() : null;
    }

    String lastWords() {
        synchronized (lastLines) {
            return lastLines.next() == 0
                    ? "it printed nothing"
                    : String.join("\n", lastLines.from(Math.max(0, lastLines.next() - LINES_IN_PROBLEM)));
        }
    }

    ProgramOutput output() {
        synchronized (lastLines) {
            return new ProgramOutput(ended, String.join("\n", lastLines.from(0)));
        }
    }

    void start() {
        stop();
        try {
            // The sockets of an earlier run would be taken for those of this one.
            for (File old : requireNonNull(
                    Files.createDirectories(context.folder()).toFile().listFiles())) {
                if (!old.isDirectory()) {
                    Files.delete(old.toPath());
                }
            }
            ProcessBuilder builder = new ProcessBuilder(commandLine())
                    .directory(context.folder().toFile())
                    .redirectErrorStream(true);
            builder.environment().keySet().removeIf(name -> name.startsWith("HOPLAB_"));
            // An image's program keeps an open input, so that one which is a shell stays up.
            if (context.imageCommand().isEmpty()) {
                builder.redirectInput(new File("/dev/null"));
                builder.environment().put("HOPLAB_SHARED_FILES", context.alone() ? "" : "yes");
                builder.environment().putAll(spec.software().env());
            }
            // A child starts in the network namespace of its parent's thread.
            context.enterNamespace().run();
            Process started = builder.start();
            process = started;
            Thread output = Thread.ofPlatform().daemon().name("output").start(() -> follow(started));
            Thread.ofPlatform().daemon().name("program").start(() -> awaitEnd(started, output));
        } catch (IOException e) {
            note(String.valueOf(e.getMessage()));
            ended = true;
        }
        // The JDK has put back the default when it started its first child.
        InitProcess.reapOrphans();
    }

    /** As a power failure would. */
    void stop() {
        Process old = process;
        synchronized (lastLines) {
            process = null;
            ended = false;
        }
        if (old != null) {
            // It may be too young to lead a group.
            old.toHandle().destroyForcibly();
            InitProcess.killGroup(old.pid());
        }
    }

    private List<String> commandLine() throws IOException {
        if (!context.imageCommand().isEmpty()) {
            return context.imageCommand();
        }
        Suite suite = Suite.of(spec.kind()).orElse(null);
        List<String> line = new ArrayList<>(List.of("setsid"));
        if (!context.alone()) {
            line.addAll(List.of("unshare", "--mount", "sh", "-c", NodeShell.MOUNT_SYSFS + "; exec \"$@\"", "sh"));
        }
        if (suite == null) {
            line.addAll(spec.software().command());
            return line;
        }
        for (Map.Entry<String, String> file :
                suite.files(spec, context.secrets()).entrySet()) {
            Files.writeString(context.folder().resolve(file.getKey()), file.getValue());
        }

        line.addAll(List.of("sh", "-c", suite.script()));
        return line;
    }

    private void follow(Process child) {

        try (BufferedReader output = child.inputReader(UTF_8)) {
            for (String line = output.readLine(); line != null; line = output.readLine()) {
                note(line);
            }
        } catch (IOException _) {
            // Nothing more can be read.
        }
    }

    /** A program may close its output and go on, so only its process tells. */
    private void awaitEnd(Process child, Thread output) {
        try {
            child.waitFor();
            output.join(LAST_WORDS);
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
        synchronized (lastLines) {
            ended |= child.equals(process);
        }
    }

    /** A daemon may quote a line of its configuration. */
    private void note(String line) {
        String safe = line;
        for (String secret : context.secrets().texts().values()) {
            safe = safe.replace(secret, "(key)");
        }
        synchronized (lastLines) {
            lastLines.add(safe.substring(0, Math.min(safe.length(), MAX_LINE_CHARS)));
        }
        if (context.alone()) {
            System.out.println(safe);
        }
    }
}
