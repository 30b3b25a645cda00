package hoplab.cli.multicast;

import hoplab.node.api.Columns;
import hoplab.router.net.Ipv4Address;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The answer of {@code lab why} for a group. Its components are its JSON.
 *
 * @param receives whether the packets of some source that is sending reach the host
 */
public record GroupExplanation(String host, Ipv4Address group, boolean receives, String summary, List<Path> paths) {
    /**
     * The way to the host, as far up as it can be followed.
     *
     * @param source null where no source is known
     * @param hops from the top down
     * @param duplicates why each packet arrives twice, if the routers' settings make it so
     */
    public record Path(
            @Nullable Ipv4Address source,
            String title,
            List<Hop> hops,
            @Nullable Stop stop,
            @Nullable String duplicates) {}

    /** What one node does with the packets. */
    public record Hop(String node, String text) {}

    /** Why the packets get no further. The cause is one word. */
    public record Stop(String node, String cause, String text) {
        /** The member's router has just started, and is waiting for the answers to its first query. */
        public static final String NO_REPORT = "no-report";
    }

    /** The first place where some source's packets stop. */
    public Optional<Stop> stop() {
        return paths.stream().flatMap(path -> Stream.ofNullable(path.stop)).findFirst();
    }

    /** The first cause of duplicates. */
    public Optional<String> duplicates() {
        return paths.stream()
                .flatMap(path -> Stream.ofNullable(path.duplicates))
                .findFirst();
    }

    public String text() {
        StringBuilder text = new StringBuilder(summary).append('\n');
        for (Path path : paths) {
            text.append('\n').append(path.title).append('\n');
            if (path.stop != null) {
                text.append("  The packets stop at ")
                        .append(path.stop.node)
                        .append(": ")
                        .append(path.stop.text)
                        .append(".\n");
            }
            if (path.duplicates != null) {
                text.append("  ").append(path.duplicates).append(".\n");
            }
            Columns hops = new Columns("node", path.stop == null ? "what it does" : "what it is set up to do");
            path.hops.forEach(hop -> hops.add(hop.node, hop.text));
            text.append(path.hops.isEmpty() ? "" : hops.toString().indent(2));
        }
        return text.toString();
    }
}
