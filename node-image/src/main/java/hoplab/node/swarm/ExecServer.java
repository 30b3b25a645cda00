package hoplab.node.swarm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import hoplab.node.api.Json;
import hoplab.node.linux.InitProcess;
import hoplab.node.linux.PseudoTerminal;
import java.io.File;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Runs one command of {@code lab exec} in this node, since {@code docker exec} reaches only the manager's containers. */
final class ExecServer {
    private static final long HEARTBEAT_SECONDS = 2;

    /** A program in the background may keep the output open after the command has ended. */
    private static final Duration LAST_OUTPUT = Duration.ofSeconds(1);

    private final SecureChannel channel;
    private final @Nullable Launch imageProgram;

    ExecServer(SecureChannel channel, @Nullable Launch imageProgram) {
        this.channel = channel;
        this.imageProgram = imageProgram;
    }

    void serve() throws IOException {
        Launch asked = Json.read(new String(ExecFrame.read(channel.in()).bytes, UTF_8), Launch.class);
        Launch usual = requireNonNullElse(imageProgram, Launch.PLAIN);
        ProcessBuilder builder = new ProcessBuilder(
                new Launch(asked.command(), usual.env(), usual.user(), usual.folder(), asked.terminal()).commandLine());
        if (imageProgram != null) {
            builder.environment().keySet().removeIf(name -> name.startsWith("HOPLAB_"));
        }
        if (asked.terminal()) {
            PseudoTerminal terminal = new PseudoTerminal();
            File device = new File(terminal.devicePath());
            Process process = builder.redirectInput(device)
                    .redirectOutput(device)
                    .redirectError(device)
                    .start();
            follow(process, terminal.out(), terminal, List.of(new Output(terminal.in(), ExecFrame.Kind.OUTPUT)));
        } else {
            Process process = builder.start();
            follow(
                    process,
                    process.getOutputStream(),
                    null,
                    List.of(
                            new Output(process.getInputStream(), ExecFrame.Kind.OUTPUT),
                            new Output(process.getErrorStream(), ExecFrame.Kind.ERROR_OUTPUT)));
        }
    }

    private void follow(Process process, OutputStream input, @Nullable PseudoTerminal terminal, List<Output> outputs)
            throws IOException {
        Thread reader = Thread.ofPlatform().daemon().name("exec input").start(() -> passInput(input, terminal));
        try {
            while (!process.waitFor(HEARTBEAT_SECONDS, TimeUnit.SECONDS)) {
                new ExecFrame(ExecFrame.Kind.OUTPUT).write(channel.out());
            }
            for (Output output : outputs) {
                output.awaitEnd();
            }
            new ExecFrame(ExecFrame.Kind.EXIT_CODE, (byte) process.exitValue()).write(channel.out());
            // Closing with input unread would reset the connection, and lose the output that is still under way.
            reader.join();
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        } finally {
            if (process.isAlive()) {
                InitProcess.killGroup(process.pid());
            }
        }
    }

    private void passInput(OutputStream input, @Nullable PseudoTerminal terminal) {
        try {
            while (true) {
                ExecFrame frame = ExecFrame.read(channel.in());
                if (frame.kind == ExecFrame.Kind.INPUT) {
                    offer(frame.bytes, input);
                } else if (terminal != null) {
                    terminal.resize(frame.bytes);
                }
            }
        } catch (IOException _) {
            // The client has gone, which the next heartbeat notices.
        }
    }

    private static void offer(byte[] bytes, OutputStream input) {
        try {
            input.write(bytes);
            input.flush();
            if (bytes.length == 0) {
                input.close();
            }
        } catch (IOException _) {
            // The command reads no more.
        }
    }

    /** Sends one of the command's outputs, on a thread of its own. */
    private final class Output {
        private final Thread thread;
        private volatile boolean reading;
        private volatile long readStartNanos;

        Output(InputStream source, ExecFrame.Kind kind) {
            InputStream watched = new FilterInputStream(source) {
                @Override
                public int read(byte[] buffer, int offset, int length) throws IOException {
                    readStartNanos = System.nanoTime();
                    reading = true;
                    int count = source.read(buffer, offset, length);
                    reading = false;
                    return count;
                }
            };
            thread = Thread.ofPlatform().daemon().name("exec output").start(() -> {
                try (watched) {
                    ExecFrame.copy(watched, kind, channel.out());
                } catch (IOException _) {
                    // The client has gone.
                }
            });
        }

        /** Waits for a client that reads slowly, but not for output that does not come. */
        void awaitEnd() throws InterruptedException {
            boolean ended = thread.join(LAST_OUTPUT);
            while (!ended && !(reading && System.nanoTime() - readStartNanos >= LAST_OUTPUT.toNanos())) {
                ended = thread.join(LAST_OUTPUT);
            }
        }
    }
}
