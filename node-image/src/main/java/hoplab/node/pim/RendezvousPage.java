package hoplab.node.pim;

import hoplab.node.api.Columns;
import hoplab.node.console.Page;
import hoplab.router.pim.PimOptions;
import java.util.List;

/** {@code show ip pim rp-info}. */
record RendezvousPage(String router, List<PimOptions.Rendezvous> rendezvous) implements Page {
    @Override
    public String text() {
        Columns table = new Columns("groups", "rendezvous point");
        rendezvous.forEach(point -> table.add(point.groups(), point.address()));
        return rendezvous.isEmpty() ? router + " has no rendezvous point.\n" : table.toString();
    }
}
