package hoplab.node.console;

import com.google.gson.annotations.SerializedName;
import hoplab.node.api.Columns;
import hoplab.router.RouterState;
import hoplab.router.ip.ArpEntry;
import hoplab.router.net.Ipv4Address;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code show arp}. */
record ArpPage(String router, List<Row> neighbours) implements Page {
    record Row(
            Ipv4Address address,
            @Nullable String mac,
            @SerializedName("interface") String interfaceName,
            double ageSeconds,
            int queuedPackets) {}

    static ArpPage of(String name, RouterState router) {
        List<Row> rows = new ArrayList<>();
        for (ArpEntry entry : router.arp()) {
            rows.add(new Row(
                    entry.address(),
                    entry.mac(),
                    router.interfaceName(entry.port()),
                    Page.seconds(entry.ageMillis()),
                    entry.queuedPackets()));
        }
        return new ArpPage(name, rows);
    }

    @Override
    public String text() {
        Columns table = new Columns("address", "mac", "interface", "age", "queued");
        for (Row row : neighbours) {
            table.add(
                    row.address,
                    row.mac == null ? "(asking)" : row.mac,
                    row.interfaceName,
                    Page.rounded(row.ageSeconds),
                    row.queuedPackets);
        }
        return table.toString();
    }
}
