package hoplab.cli.rip;

import hoplab.cli.tables.Dialect;
import hoplab.cli.tables.TableNotation;
import hoplab.router.rip.Rip;
import hoplab.router.rip.RipSettings;
import hoplab.router.table.RouteType;
import java.util.List;
import java.util.Optional;

/** How other routers list RIP's routes. */
final class RipNotation implements TableNotation {
    @Override
    public RouteType type() {
        return Rip.ROUTE;
    }

    @Override
    public String code() {
        return "R";
    }

    /** RTPROT_RIP in linux/rtnetlink.h. */
    @Override
    public int kernelNumber() {
        return 189;
    }

    @Override
    public int birdPreference() {
        return 120;
    }

    /** Cisco and Huawei count a connected network as 0 hops. */
    @Override
    public int vendorMetricOffset() {
        return 1;
    }

    /** Quagga gives the kernel RIP's metrics. FRR and BIRD give every route 20 or 32. */
    @Override
    public boolean isKernelMetric(int metric) {
        return metric > 1 && metric < RipSettings.STANDARD_INFINITY;
    }

    @Override
    public List<String> commands() {
        return List.of("`show ip rip` (FRR)");
    }

    @Override
    public Optional<Dialect> dialectOf(List<String> lines) {
        return lines.stream().anyMatch(FrrRipDialect.ROW.asMatchPredicate())
                ? Optional.of(new FrrRipDialect())
                : Optional.empty();
    }

    @Override
    public Optional<Dialect> mikroTikDialect(String heading) {
        return heading.contains("METRIC") ? Optional.of(new MikroTikRipDialect()) : Optional.empty();
    }
}
