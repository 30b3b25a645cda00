package hoplab.cli.ospf;

import hoplab.cli.tables.Dialect;
import hoplab.cli.tables.ExpectedRow;
import hoplab.cli.tables.TableNotation;
import hoplab.router.ospf.Ospf;
import hoplab.router.ospf.PathType;
import hoplab.router.table.RouteType;
import java.util.List;
import java.util.Optional;

/** How other routers list OSPF's routes. */
final class OspfNotation implements TableNotation {
    @Override
    public RouteType type() {
        return PathType.INTRA_AREA.routeType();
    }

    @Override
    public RouteType type(String mark) {
        return PathType.ofCode(mark).routeType();
    }

    @Override
    public RouteType anyType() {
        return new RouteType(type().label() + ExpectedRow.ANY_KIND, Ospf.DISTANCE);
    }

    @Override
    public String code() {
        return "O";
    }

    /** RTPROT_OSPF in linux/rtnetlink.h. */
    @Override
    public int kernelNumber() {
        return 188;
    }

    @Override
    public int birdPreference() {
        return 150;
    }

    @Override
    public int vendorMetricOffset() {
        return 0;
    }

    /** The daemons' fixed priorities, 20 and 32, could be costs too. */
    @Override
    public boolean isKernelMetric(int metric) {
        return false;
    }

    @Override
    public List<String> commands() {
        return List.of();
    }

    @Override
    public Optional<Dialect> dialectOf(List<String> lines) {
        return Optional.empty();
    }

    @Override
    public Optional<Dialect> mikroTikDialect(String heading) {
        return Optional.empty();
    }
}
