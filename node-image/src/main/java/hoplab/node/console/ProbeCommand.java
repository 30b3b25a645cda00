package hoplab.node.console;

import hoplab.node.api.ProbeResult;
import hoplab.node.api.Request;
import hoplab.router.ip.ProbeAnswer;
import hoplab.router.net.Ipv4Address;
import java.io.IOException;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code router ping} and {@code router traceroute}. The router itself sends the echo requests. */
final class ProbeCommand {
    private static final int DEFAULT_COUNT = 4;
    private static final int MAX_COUNT = 10_000;
    private static final int PING_TTL = 64;
    private static final int MAX_HOPS = 30;
    private static final int MAX_SILENT_HOPS = 3;
    private static final long PING_INTERVAL_NANOS = 200_000_000;

    private final boolean trace;
    private final Ipv4Address destination;
    private final int count;

    /** Throws {@link IllegalArgumentException} with a message for the user. */
    ProbeCommand(List<String> words) {
        trace = words.getFirst().equals("traceroute");
        Matcher parts = Pattern.compile("(?:-c ?(\\d{1,9}) )?(\\S+)(?: -c ?(\\d{1,9}))?")
                .matcher(String.join(" ", words.subList(1, words.size())));
        String counted = parts.matches()
                ? Objects.requireNonNullElse(parts.group(1), Objects.toString(parts.group(3), ""))
                : null;
        if (counted == null || (trace && !counted.isEmpty())) {
            throw new IllegalArgumentException(
                    "write it as `router ping [-c COUNT] ADDRESS` or `router traceroute ADDRESS`");
        }
        destination = Ipv4Address.parse(parts.group(2));
        count = counted.isEmpty() ? DEFAULT_COUNT : Integer.parseInt(counted);
        if (count < 1 || count > MAX_COUNT) {
            throw new IllegalArgumentException("the count runs from 1 to " + MAX_COUNT);
        }
        if (!Ipv4Address.isUnicast(destination.bits())) {
            throw new IllegalArgumentException(destination + " is not the address of one node");
        }
    }

    static boolean isNamedBy(List<String> words) {
        return !words.isEmpty() && List.of("ping", "traceroute").contains(words.getFirst());
    }

    /** Says whether the destination answered. */
    boolean run(NodeLink link, PrintStream out) throws IOException {
        return trace ? trace(link, out) : ping(link, out);
    }

    private boolean ping(NodeLink link, PrintStream out) throws IOException {
        int replies = 0;
        for (int sent = 1; sent <= count; sent++) {
            ProbeResult result = probe(link, PING_TTL);
            ProbeAnswer answer = result.answer();
            if (answer == null) {
                out.println(sent + "  no answer");
            } else if (answer.kind() == ProbeAnswer.Kind.REPLY) {
                replies++;
                out.println(sent + "  reply from " + answer.from() + "  ttl=" + answer.ttl() + "  " + time(result));
            } else {
                out.println(sent + "  " + answer.from() + " says: " + words(answer));
            }
            if (sent < count) {
                LockSupport.parkNanos(PING_INTERVAL_NANOS);
            }
        }
        out.println(count + " sent, " + replies + " received");
        return replies > 0;
    }

    private boolean trace(NodeLink link, PrintStream out) throws IOException {
        for (int ttl = 1, silent = 0; ttl <= MAX_HOPS && silent < MAX_SILENT_HOPS; ttl++) {
            ProbeResult result = probe(link, ttl);
            ProbeAnswer answer = result.answer();
            String hop = (ttl < 10 ? " " : "") + ttl + "  ";
            silent = answer == null ? silent + 1 : 0;
            if (answer == null) {
                out.println(hop + "*");
                continue;
            }
            boolean onTheWay = answer.kind() == ProbeAnswer.Kind.TIME_EXCEEDED;
            boolean arrived = answer.kind() == ProbeAnswer.Kind.REPLY;
            out.println(hop + answer.from() + "  " + (onTheWay || arrived ? time(result) : words(answer)));
            if (!onTheWay) {
                return arrived;
            }
        }
        return false;
    }

    private ProbeResult probe(NodeLink link, int ttl) throws IOException {
        return link.ask(Request.Verb.PROBE, List.of(destination.toString(), Integer.toString(ttl)), ProbeResult.class);
    }

    private static String words(ProbeAnswer answer) {
        return answer.kind().name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    private static String time(ProbeResult result) {
        return BigDecimal.valueOf(result.microseconds(), 3) + " ms";
    }
}
