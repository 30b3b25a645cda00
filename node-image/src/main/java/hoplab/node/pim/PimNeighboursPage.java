package hoplab.node.pim;

import hoplab.node.api.Columns;
import hoplab.node.console.Page;
import hoplab.router.net.Ipv4Address;
import hoplab.router.pim.PimState;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code show ip pim neighbour}. */
record PimNeighboursPage(String router, List<Row> neighbours) implements Page {
    record Row(
            String interfaceName,
            Ipv4Address address,
            @Nullable Long priority,
            boolean dr,
            double age,
            double expires) {}

    static Page of(String router, PimState pim) {
        return new PimNeighboursPage(
                router,
                pim.interfaces().stream()
                        .flatMap(link -> link.neighbours().stream()
                                .map(peer -> new Row(
                                        link.name(),
                                        peer.address(),
                                        peer.priority(),
                                        peer.address().equals(link.dr()),
                                        Page.seconds(peer.ageMillis()),
                                        Page.seconds(peer.expiresMillis()))))
                        .toList());
    }

    @Override
    public String text() {
        Columns table = new Columns("interface", "neighbour", "priority", "role", "age", "expires");
        neighbours.forEach(row -> table.add(
                row.interfaceName,
                row.address,
                row.priority,
                row.dr ? "DR" : null,
                Page.rounded(row.age),
                Page.rounded(row.expires)));
        return neighbours.isEmpty() ? router + " has no PIM neighbour.\n" : table.toString();
    }
}
