package hoplab.cli.explain;

import com.google.gson.annotations.SerializedName;
import hoplab.node.api.Columns;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Where the current tables would take a packet, over every equal path. Its components are its JSON.
 *
 * @param delivered whether every path arrives
 * @param paths at most {@link #MAX_PATHS}, those that fail first
 */
public record Trace(String from, Ipv4Address to, boolean delivered, List<Way> paths) {
    static final int MAX_PATHS = 8;

    /** What one node does with the packet. */
    public record Hop(
            String node,
            Prefix route,
            @SerializedName("interface") String exit,
            @Nullable Ipv4Address nextHop) {}

    /** One path. Its outcome is delivered, loop, black-hole or unknown. */
    public record Way(List<Hop> hops, String outcome, String text) {
        boolean arrives() {
            return outcome.equals("delivered");
        }
    }

    public static Trace of(Snapshot lab, String from, Ipv4Address to) {
        List<Way> ways = new PathTracer(lab, to).from(from);
        return new Trace(from, to, ways.stream().allMatch(Way::arrives), ways);
    }

    public String text() {
        StringJoiner text = new StringJoiner("\n");
        for (Way way : paths) {
            Columns table = new Columns("hop", "node", "route", "interface", "next-hop");
            for (int number = 0; number < way.hops.size(); number++) {
                Hop hop = way.hops.get(number);
                table.add(number, hop.node, hop.route, hop.exit, hop.nextHop);
            }
            text.add((paths.size() > 1 ? "Equal path " + (paths.indexOf(way) + 1) + "\n" : "")
                    + (way.hops.isEmpty() ? "" : table) + way.text + "\n");
        }
        return text.toString();
    }
}
