package hoplab.node.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import hoplab.node.api.Ring;
import hoplab.node.protocol.ProtocolSupports;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the console's commands in the background, and keeps what they print. */
final class CommandPane {
    private static final int LINES_KEPT = 2_000;

    private final Commands commands;
    private final Ring<String> lines = new Ring<>(LINES_KEPT);
    private final ExecutorService queue =
            Executors.newSingleThreadExecutor(Thread.ofPlatform().daemon().factory());
    private final List<Future<?>> pending = new ArrayList<>();
    private @Nullable Thread debugging;
    private String debugged = "";

    CommandPane(Commands commands) {
        this.commands = commands;
        print("Tab completes, and `help` lists the commands.");
    }

    synchronized void print(String line) {
        lines.add(line);
    }

    synchronized List<String> lines() {
        return lines.from(0);
    }

    boolean isBusy() {
        pending.removeIf(Future::isDone);
        return !pending.isEmpty();
    }

    /** As in "debugging" and a protocol's title; empty while no messages are followed. */
    String debugNote() {
        return debugging != null && debugging.isAlive() ? "debugging " + debugged : "";
    }

    /** Commands take turns, but {@code debug} goes on beside them. */
    void run(String prompt, String line) {
        if (line.matches("debug +off|no +debug.*|undebug.*")) {
            print(prompt + line);
            stopDebugging();
        } else if (!line.isEmpty() && Commands.verb(line.split(" ", -1)[0]).equals("debug")) {
            stopDebugging();
            debugged = Stream.of(line.split(" ", -1))
                    .flatMap(word -> ProtocolSupports.named(word).stream())
                    .map(protocol -> protocol.type().title())
                    .findFirst()
                    .orElse("");
            debugging = Thread.ofPlatform().daemon().start(() -> execute(prompt, line));
        } else {
            pending.add(queue.submit(() -> execute(prompt, line)));
        }
    }

    /** Ends the commands that run or wait, or else the debugging. */
    void interrupt() {
        if (isBusy()) {
            pending.reversed().forEach(command -> command.cancel(true));
        } else {
            stopDebugging();
        }
    }

    private void stopDebugging() {
        if (debugging != null) {
            debugging.interrupt();
        }
    }

    private void execute(String prompt, String line) {
        print(prompt + line);
        PrintStream out = new PrintStream(new LineSplitter(), true, UTF_8);
        if (!line.isEmpty()) {
            commands.run(line, out, out);
        }
    }

    private final class LineSplitter extends OutputStream {
        private final ByteArrayOutputStream line = new ByteArrayOutputStream();

        @Override
        public void write(int each) {
            if (each == '\n') {
                print(line.toString(UTF_8));
                line.reset();
            } else {
                line.write(each);
            }
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            for (int at = offset; at < offset + length; at++) {
                write(bytes[at]);
            }
        }
    }
}
