package hoplab.node.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import hoplab.node.api.Batch;
import hoplab.node.api.Ring;
import hoplab.node.language.Hint;
import hoplab.node.protocol.ProtocolSupports;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the console's commands in the background, and keeps what they print. */
final class CommandPane {

    /** A line was pasted if the console has waited less than this for its keys. Time spent on other work does not count. */
    private static final long PASTE_NANOS = 300_000_000;

    /** What may be typed depends on the lines before. A ping changes no mode, so the wait is short. */
    private static final long CONFIGURATION_NANOS = 1_000_000_000;

    private final Interpreter commands;
    private final String router;
    private final Ring<String> lines;
    private final ExecutorService queue =
            Executors.newSingleThreadExecutor(Thread.ofPlatform().daemon().factory());
    private final List<Future<?>> pending = new ArrayList<>();
    private volatile @Nullable Thread debugging;
    private volatile String debugged = "";
    private volatile boolean quit;
    private long waitedNanos;

    /** The first mistake since the user last typed a line, where its lines begin, and how many mistakes there were. */
    private List<String> mistake = List.of();

    private long mistakeAt;
    private int mistakes;

    CommandPane(Interpreter commands, String router, int linesKept) {
        this.router = router;
        this.commands = commands;
        lines = new Ring<>(linesKept);
        print(commands.greeting());
    }

    synchronized void print(String line) {
        lines.add(line);
    }

    synchronized List<String> lines() {
        return lines.from(0);
    }

    synchronized Batch linesFrom(long cursor) {
        return new Batch(lines.from(cursor), lines.next(), lines.missed(cursor));
    }

    /** Ends all commands, and takes no more. */
    void close() {
        queue.shutdownNow();
        stopDebugging();
    }

    boolean isBusy() {
        pending.removeIf(Future::isDone);
        return !pending.isEmpty();
    }

    /** As in "debugging" and a protocol's title; empty while no messages are followed. */
    String debugNote() {
        Thread running = debugging;
        return running != null && running.isAlive() ? "debugging " + debugged : "";
    }

    String prompt() {
        return commands.prompt(router);
    }

    void waitedForKeys(long nanos) {
        waitedNanos += nanos;
    }

    boolean hasQuit() {
        return quit;
    }

    /** The first mistake of a paste, if more lines have followed it than the pane can show. */
    synchronized List<String> mistakeAbove(int height) {
        if (mistake.isEmpty() || lines.next() - mistakeAt <= height) {
            return List.of();
        }
        List<String> pinned = new ArrayList<>(mistake);
        pinned.add(
                mistakes == 1
                        ? "(this error is from an earlier line)"
                        : "(the first of " + mistakes + " errors; PgUp shows the others)");
        return pinned;
    }

    /** Commands take turns, since each may change the mode. Only those that end something do not wait for a long ping. */
    void run(String line) {
        boolean pasted = waitedNanos < PASTE_NANOS;
        waitedNanos = 0;
        if (!pasted && !commands.isConfiguring() && isBusy() && pending.size() == 1 && steer(line)) {
            return;
        }
        pending.add(queue.submit(() -> {
            if (!pasted) {
                forgetMistakes();
            }
            // A configuration that is pasted in the wrong mode must not close the console over its errors.
            if (pasted && line.strip().equals("exit") && !commands.isConfiguring() && hasMistakes()) {
                print(prompt() + line);
            } else if (!steer(line)) {
                execute(line);
            }
        }));
    }

    /** Prints the answer to a question mark. Returns false where it is only part of a text. */
    boolean explain(String line) {
        ByteArrayOutputStream answer = new ByteArrayOutputStream();
        try {
            awaitIdle(CONFIGURATION_NANOS);
            if (!commands.explain(line, new PrintStream(answer, true, UTF_8))) {
                return false;
            }
        } catch (IOException | IllegalArgumentException e) {
            answer.writeBytes(("error: " + e.getMessage()).getBytes(UTF_8));
        }
        forgetMistakes();
        print(prompt() + line + "?");
        answer.toString(UTF_8).lines().forEach(this::print);
        return true;
    }

    /** The words that may stand in the place of the line's last word. */
    List<String> candidates(String line) {
        try {
            awaitIdle(CONFIGURATION_NANOS);
            return commands.hints(line).stream()
                    .filter(Hint::literal)
                    .map(Hint::word)
                    .toList();
        } catch (IOException | IllegalArgumentException e) {
            print("error: " + e.getMessage());
            return List.of();
        }
    }

    boolean isConfiguring() {
        return commands.isConfiguring();
    }

    void leaveConfiguration() {
        pending.add(queue.submit(commands::leaveConfiguration));
    }

    /** Waits for the commands that run or wait, but no longer than this. */
    void awaitIdle(long nanos) {
        for (long end = System.nanoTime() + nanos; isBusy() && System.nanoTime() < end; ) {
            LockSupport.parkNanos(1_000_000);
        }
    }

    /** Carries out the commands that concern the console itself, and says whether the line is one. {@code debug} goes on beside the others. */
    private boolean steer(String line) {
        String command = commands.execPart(line).orElse("").strip();
        if (command.matches("quit|exit|logout")) {
            quit = true;
        } else if (!commands.canDebug()) {
            return false;
        } else if (command.matches("(?i)debug +off|no +deb\\w*.*|u(n\\w*)?( .*)?")) {
            print(prompt() + line);
            stopDebugging();
        } else if (!command.isEmpty()
                && Commands.verb(command.split(" ", -1)[0]).equals("debug")) {
            stopDebugging();
            debugged = Stream.of(command.split(" ", -1))
                    .flatMap(word -> ProtocolSupports.named(word).stream())
                    .map(protocol -> protocol.type().title())
                    .findFirst()
                    .orElse("");
            debugging = Thread.ofPlatform().daemon().start(() -> execute("do " + command, line));
        } else {
            return false;
        }
        return true;
    }

    /** Ends the commands that run or wait, or else the debugging. */
    void interrupt() {
        if (isBusy()) {
            pending.reversed().forEach(command -> command.cancel(true));
            print("^C");
        } else {
            stopDebugging();
        }
    }

    private void stopDebugging() {
        Thread running = debugging;
        if (running != null) {
            running.interrupt();
        }
    }

    private void execute(String line) {
        execute(line, line);
    }

    private void execute(String line, String asTyped) {
        print(prompt() + asTyped);
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        if (!line.isEmpty() && !line.startsWith("!")) {
            commands.run(line, new PrintStream(new LineSplitter(), true, UTF_8), new PrintStream(errors, true, UTF_8));
        }
        printMistake(errors.toString(UTF_8).lines().toList());
    }

    private synchronized void printMistake(List<String> text) {
        if (!text.isEmpty() && mistakes++ == 0) {
            mistake = text;
            mistakeAt = lines.next();
        }
        text.forEach(this::print);
    }

    private synchronized boolean hasMistakes() {
        return mistakes > 0;
    }

    private synchronized void forgetMistakes() {
        mistake = List.of();
        mistakes = 0;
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
