package hoplab.cli.tables;

import hoplab.Internal;
import hoplab.cli.protocol.ProtocolModels;
import hoplab.router.protocol.Protocols;
import hoplab.router.table.RouteType;
import java.util.List;
import java.util.Optional;

/** How other routers list one protocol's routes. */
@Internal
public interface TableNotation {
    /** That of its plainest routes. */
    RouteType type();

    default String name() {
        return Protocols.ofSource(type().label()).orElseThrow().name();
    }

    /** The kind of route that a router's own mark stands for, such as IA. The mark may be empty. */
    default RouteType type(String mark) {
        return type();
    }

    /** The kind of route that has this distance, for a protocol whose kinds differ in that. */
    default Optional<RouteType> typeAt(int distance) {
        return Optional.empty();
    }

    /** For a listing that does not tell its kinds of route apart. */
    default RouteType anyType() {
        return type();
    }

    /** Its letter in {@code show ip route}. */
    String code();

    /** Its number after {@code proto} in {@code ip route}. */
    int kernelNumber();

    /** The preference that BIRD gives its routes by default. */
    int birdPreference();

    /** What must be added to a metric that Cisco or Huawei shows. */
    int vendorMetricOffset();

    /** Whether the metric of a route in Linux can be its own, and not a daemon's fixed priority. */
    boolean isKernelMetric(int metric);

    /** The commands that list its routes alone, for a message, as in "`show ip ospf route` (FRR)". */
    List<String> commands();

    /** The reader for the output of one of those commands, if these tidy lines are such. */
    Optional<Dialect> dialectOf(List<String> lines);

    /** The reader for what follows a heading of RouterOS, if that is the heading of its own table. */
    Optional<Dialect> mikroTikDialect(String heading);

    static List<TableNotation> all() {
        return ProtocolModels.ALL.stream()
                .flatMap(protocol -> protocol.notation().stream())
                .toList();
    }
}
