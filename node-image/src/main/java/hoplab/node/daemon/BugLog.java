package hoplab.node.daemon;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicInteger;

/** Writes unexpected exceptions to the process's log. */
final class BugLog {
    /** A bug that strikes at every frame must not fill the disk. */
    private static final int TRACES_LOGGED = 100;

    private static final AtomicInteger COUNT = new AtomicInteger();

    private BugLog() {}

    /** Returns one line for the user. {@code victim} completes "a bug in Hoplab stopped ...". */
    static String log(String victim, Throwable bug) {
        StackTraceElement[] trace = bug.getStackTrace();
        String line = "a bug in Hoplab stopped " + victim + ": " + bug + (trace.length == 0 ? "" : " at " + trace[0]);
        if (COUNT.incrementAndGet() <= TRACES_LOGGED) {
            StringWriter text = new StringWriter();
            bug.printStackTrace(new PrintWriter(text));
            System.err.print(NodeLog.timeOfDay() + "error: a bug in Hoplab stopped " + victim + "\n" + text);
        }
        return line;
    }
}
