package hoplab.node.peers;

import hoplab.Internal;
import hoplab.router.net.Ipv4Address;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** Picks values from what a daemon prints. */
@Internal
public final class DaemonText {
    /** The same few patterns run for every route of a table. */
    private static final Map<String, Pattern> COMPILED = new ConcurrentHashMap<>();

    private DaemonText() {}

    /** The first group of the first match. */
    public static Optional<String> find(String pattern, String text) {
        return COMPILED.computeIfAbsent(pattern, Pattern::compile)
                .matcher(text)
                .results()
                .findFirst()
                .map(match -> match.group(1));
    }

    /** 0.0.0.0 where there is no match. */
    public static Ipv4Address address(String pattern, String text) {
        return find(pattern, text).map(Ipv4Address::parse).orElse(Ipv4Address.UNSPECIFIED);
    }
}
