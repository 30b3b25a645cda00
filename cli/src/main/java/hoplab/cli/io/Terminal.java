package hoplab.cli.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import hoplab.Internal;
import java.io.BufferedWriter;
import java.io.Console;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.Writer;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** Results go to standard output; notices and progress go to standard error. */
public final class Terminal {
    /** The colours of results. They never carry meaning alone. */
    public enum Colour {
        RED(31),
        GREEN(32),
        YELLOW(33);

        private final int code;

        Colour(int code) {
            this.code = code;
        }
    }

    private static final String CLEAR_LINE = "\r\033[K";
    private static final String NO_WRAP = "\033[?7l";
    private static final String WRAP = "\033[?7h";
    private static final long LIVE_PROGRESS_NANOS = 50_000_000;
    private static final long HEARTBEAT_NANOS = 1_000_000_000;
    private static final long PLAIN_PROGRESS_NANOS = 10_000_000_000L;

    private final PrintStream out;
    private final PrintStream err;
    private final boolean colour;
    private final boolean liveProgress;
    private boolean progressShown;
    private long lastActivityNanos = System.nanoTime();
    private long lastProgressNanos = System.nanoTime();
    private long lastLineNanos = System.nanoTime();

    public Terminal(PrintStream out, PrintStream err, boolean colour, boolean liveProgress) {
        this.out = out;
        this.err = err;
        this.colour = colour;
        this.liveProgress = liveProgress;
    }

    /** The launcher says which streams are terminals, since Java cannot tell them apart. */
    public static Terminal ofProcess() {
        boolean capable = !"dumb".equals(System.getenv("TERM"));
        boolean colourWanted = System.getenv().getOrDefault("NO_COLOR", "").isEmpty();
        return new Terminal(
                System.out,
                System.err,
                capable && colourWanted && Boolean.getBoolean("hoplab.stdout.terminal"),
                capable && Boolean.getBoolean("hoplab.stderr.terminal"));
    }

    public static Terminal silent() {
        PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);
        return new Terminal(nowhere, nowhere, false, false);
    }

    /** Whether a person can type, and see the result. */
    public static boolean isInteractive() {
        return Optional.ofNullable(System.console()).filter(Console::isTerminal).isPresent();
    }

    /** Prints text that has its own line ends. */
    public synchronized void result(String text) {
        lastActivityNanos = System.nanoTime();
        endProgress();
        out.print(text);
        if (out.checkError()) {
            throw Failure.environment("cannot write to standard output");
        }
    }

    public synchronized void result(byte[] bytes) {
        out.writeBytes(bytes);
        result("");
    }

    public String paint(Colour shade, String text) {
        return colour ? "\033[" + shade.code + "m" + printable(text) + "\033[0m" : printable(text);
    }

    /** Four letters for a result: pass, fail, skip, or anything else. */
    public String mark(String result) {
        return switch (result) {
            case "pass" -> paint(Colour.GREEN, "ok  ");
            case "fail" -> paint(Colour.RED, "FAIL");
            case "skip" -> "skip";
            default -> "    ";
        };
    }

    public synchronized void notice(String line) {
        endProgress();
        err.println(printable(line));
        lastLineNanos = System.nanoTime();
    }

    /** One line that the next replaces. Without a terminal it is printed only after a long silence. */
    public synchronized void progress(String line) {
        lastActivityNanos = System.nanoTime();
        show(line);
    }

    /** Until the result is run, shows the time that has passed whenever there is no other progress to show. */
    @Internal
    public Runnable startHeartbeat() {
        long start = System.nanoTime();
        AtomicBoolean ended = new AtomicBoolean();
        Thread.ofPlatform().daemon().name("heartbeat").start(() -> {
            while (!ended.get()) {
                LockSupport.parkNanos(HEARTBEAT_NANOS);
                synchronized (this) {
                    if (!ended.get() && System.nanoTime() - lastActivityNanos > 2 * HEARTBEAT_NANOS) {
                        show("Still working (" + (System.nanoTime() - start) / 1_000_000_000 + " s)");
                    }
                }
            }
        });
        return () -> ended.set(true);
    }

    /** Prints a result that may be too large to hold. */
    @Internal
    public void longResult(Consumer<Writer> text) {
        Writer lines = new Writer() {
            @Override
            public void write(char[] chars, int start, int length) {
                result(new String(chars, start, length));
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        };
        try (Writer buffered = new BufferedWriter(lines, 1 << 16)) {
            text.accept(buffered);
        } catch (IOException e) {
            throw Failure.environment("write to standard output", e);
        }
    }

    private void show(String line) {
        if (liveProgress && System.nanoTime() - lastProgressNanos > LIVE_PROGRESS_NANOS) {
            lastProgressNanos = System.nanoTime();
            err.print(CLEAR_LINE + NO_WRAP + printable(line) + WRAP);
            err.flush();
            progressShown = true;
        } else if (!liveProgress && System.nanoTime() - lastLineNanos > PLAIN_PROGRESS_NANOS) {
            notice(line);
        }
    }

    public synchronized void endProgress() {
        if (progressShown) {
            err.print(CLEAR_LINE);
            err.flush();
            progressShown = false;
        }
    }

    /** Keeps text from a user's file from steering the terminal. */
    public static String printable(String text) {
        StringBuilder safe = new StringBuilder(text);
        for (int at = 0; at < safe.length(); at++) {
            char each = safe.charAt(at);
            if (Character.isISOControl(each) && each != '\n' && each != '\t') {
                safe.setCharAt(at, '?');
            }
        }
        return safe.toString();
    }
}
