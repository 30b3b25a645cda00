package hoplab.cli.multicast;

import hoplab.cli.io.Words;
import hoplab.node.api.Columns;
import hoplab.router.net.Ipv4Address;
import java.util.List;

/**
 * What became of one burst. Its components are the JSON of {@code lab send}.
 *
 * @param hosts those that have joined the group for this source, or have received some of it
 * @param links the copies that routers sent meanwhile
 * @param registered the packets that went to a rendezvous point inside unicast packets
 */
public record Delivery(
        String from,
        Ipv4Address source,
        Ipv4Address group,
        int sent,
        List<Host> hosts,
        List<Link> links,
        long registered) {
    /** {@code received} counts each packet once. */
    public record Host(String host, int received, int duplicates) {
        public String text(int sent) {
            return host + " received " + (received == 0 ? "none" : received == sent ? "all" : received + " of " + sent)
                    + (duplicates == 0 ? "" : " and " + Words.count(duplicates, "duplicate"));
        }
    }

    /** What one router sent onto one segment. */
    public record Link(String from, String segment, long copies) {}

    public static String copiesText(long copies) {
        return copies + (copies == 1 ? " copy" : " copies");
    }

    public long copies() {
        return links.stream().mapToLong(Link::copies).sum();
    }

    public String hostsText() {
        return hosts.isEmpty()
                ? "no host has joined"
                : Words.some(hosts.stream().map(host -> host.text(sent)).toList());
    }

    public String linksText() {
        return "the routers sent " + copiesText(copies()) + " on "
                + Words.count(links.stream().map(Link::segment).distinct().count(), "link")
                + (registered == 0 ? "" : ", and " + Words.count(registered, "Register"));
    }

    public String text() {
        Columns table = new Columns("host", "received", "lost", "duplicates");
        hosts.forEach(host -> table.add(host.host, host.received, sent - host.received, host.duplicates));
        return from + " sent " + Words.count(sent, "packet") + " to " + group + ", and " + linksText() + ".\n"
                + (hosts.isEmpty() ? "No other host has joined the group for this source.\n" : table);
    }
}
