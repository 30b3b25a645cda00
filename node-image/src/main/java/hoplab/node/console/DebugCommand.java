package hoplab.node.console;

import hoplab.node.api.Batch;
import hoplab.node.api.Request;
import hoplab.node.api.Values;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code debug rip}: prints the router's RIP messages until it is interrupted, or has printed enough. */
final class DebugCommand {
    private static final long POLL_NANOS = 100_000_000;

    private final long count;

    /** Throws {@link IllegalArgumentException} with a message for the user. */
    DebugCommand(List<String> words) {
        Matcher parts = Pattern.compile("(?:ip )?rip(?: -c ?(\\S+))?").matcher(String.join(" ", words));
        if (!parts.matches()) {
            throw new IllegalArgumentException("write it as `debug rip [-c COUNT]`");
        }
        count = parts.group(1) == null ? Long.MAX_VALUE : Values.number(parts.group(1), 1, 999_999_999);
    }

    void run(NodeLink link, PrintStream out) throws IOException {
        long messages = 0;
        for (long cursor = -1; messages < count && !out.checkError(); LockSupport.parkNanos(POLL_NANOS)) {
            Batch batch = link.ask(Request.Verb.DEBUG, List.of(Long.toString(cursor)), Batch.class);
            if (batch.missed() > 0) {
                out.println("(" + batch.missed() + " lines came too fast, and are left out)");
            }
            for (String line : batch.lines()) {
                messages += line.startsWith(" ") ? 0 : 1;
                if (messages <= count) {
                    out.println(line);
                }
            }
            cursor = batch.next();
        }
    }
}
