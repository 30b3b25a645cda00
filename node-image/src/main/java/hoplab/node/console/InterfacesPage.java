package hoplab.node.console;

import hoplab.node.api.Columns;
import hoplab.node.api.Values;
import hoplab.router.InterfaceConfig;
import hoplab.router.RouterState;
import hoplab.router.ip.Port;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.rip.RipSettings;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code show interfaces}. */
record InterfacesPage(String router, List<Row> interfaces) implements Page {
    record Row(
            String name,
            InterfaceAddress address,
            @Nullable String mac,
            boolean up,
            int cost,
            @Nullable Rip rip,
            int mtu) {}

    record Rip(
            boolean passive,
            double updateSeconds,
            double timeoutSeconds,
            double garbageSeconds,
            String splitHorizon,
            String triggeredUpdates) {
        static Rip of(RipSettings settings) {
            return new Rip(
                    settings.passive(),
                    Page.seconds(settings.updateMillis()),
                    Page.seconds(settings.timeoutMillis()),
                    Page.seconds(settings.garbageMillis()),
                    Values.word(settings.splitHorizon()),
                    Values.word(settings.triggeredUpdates()));
        }

        String timers() {
            return Stream.of(updateSeconds, timeoutSeconds, garbageSeconds)
                    .map(seconds ->
                            BigDecimal.valueOf(seconds).stripTrailingZeros().toPlainString())
                    .collect(Collectors.joining("/"));
        }
    }

    static InterfacesPage of(String name, RouterState router) {
        List<Row> rows = new ArrayList<>();
        for (RouterState.PortState port : router.ports()) {
            InterfaceConfig config = port.config();
            rows.add(new Row(
                    config.name(),
                    config.address(),
                    config.loopback()
                            ? null
                            : Port.formatMac(Port.macFor(config.address().address())),
                    port.up(),
                    config.cost(),
                    config.rip() == null ? null : Rip.of(config.rip()),
                    config.mtu()));
        }
        return new InterfacesPage(name, rows);
    }

    @Override
    public String text() {
        Columns table = new Columns(
                "interface", "address", "mac", "state", "cost", "rip", "timers", "split-horizon", "triggered");
        for (Row row : interfaces) {
            String state = row.up ? "up" : "down";
            Rip rip = row.rip;
            if (rip == null) {
                table.add(row.name, row.address, row.mac, state, row.cost, "off");
            } else {
                String mode = rip.passive ? "passive" : "on";
                table.add(
                        row.name,
                        row.address,
                        row.mac,
                        state,
                        row.cost,
                        mode,
                        rip.timers(),
                        rip.splitHorizon,
                        rip.triggeredUpdates);
            }
        }
        return table.toString();
    }
}
