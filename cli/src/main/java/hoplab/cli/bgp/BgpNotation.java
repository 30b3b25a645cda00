package hoplab.cli.bgp;

import hoplab.cli.tables.Dialect;
import hoplab.cli.tables.ExpectedRow;
import hoplab.cli.tables.TableNotation;
import hoplab.router.bgp.Bgp;
import hoplab.router.table.RouteType;
import java.util.List;
import java.util.Optional;

/** How other routers list BGP's routes. */
final class BgpNotation implements TableNotation {
    @Override
    public RouteType type() {
        return Bgp.EXTERNAL;
    }

    @Override
    public RouteType type(String mark) {
        return anyType();
    }

    @Override
    public Optional<RouteType> typeAt(int distance) {
        return Bgp.ROUTE_TYPES.stream()
                .filter(type -> type.distance() == distance)
                .findFirst();
    }

    @Override
    public RouteType anyType() {
        return new RouteType(type().label() + ExpectedRow.ANY_KIND, type().distance());
    }

    @Override
    public String code() {
        return "B";
    }

    /** RTPROT_BGP in linux/rtnetlink.h. */
    @Override
    public int kernelNumber() {
        return 186;
    }

    @Override
    public int birdPreference() {
        return 100;
    }

    @Override
    public int vendorMetricOffset() {
        return 0;
    }

    @Override
    public boolean isKernelMetric(int metric) {
        return false;
    }

    @Override
    public List<String> commands() {
        return List.of("`show ip bgp` (Cisco, FRR)");
    }

    @Override
    public Optional<Dialect> dialectOf(List<String> lines) {
        return lines.stream().anyMatch(BgpTableDialect::isHeading)
                ? Optional.of(new BgpTableDialect())
                : Optional.empty();
    }

    @Override
    public Optional<Dialect> mikroTikDialect(String heading) {
        return Optional.empty();
    }
}
