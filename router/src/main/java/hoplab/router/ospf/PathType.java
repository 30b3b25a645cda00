package hoplab.router.ospf;

import hoplab.router.net.MappedList;
import hoplab.router.table.RouteType;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The kinds of route (11, and RFC 3101 2.5 for the last two). */
public enum PathType {
    INTRA_AREA("ospf"),
    INTER_AREA("ospf-ia"),
    EXTERNAL_1("ospf-e1"),
    EXTERNAL_2("ospf-e2"),
    NSSA_1("ospf-n1"),
    NSSA_2("ospf-n2");

    static final List<RouteType> ROUTE_TYPES = new MappedList<>(List.of(values()), PathType::routeType);

    @SuppressWarnings("ImmutableEnumChecker") // A record of a text and a number.
    private final RouteType routeType;

    PathType(String label) {
        routeType = new RouteType(label, Ospf.DISTANCE);
    }

    public static PathType external(boolean nssa, boolean type2) {
        return nssa ? (type2 ? NSSA_2 : NSSA_1) : (type2 ? EXTERNAL_2 : EXTERNAL_1);
    }

    /** From a code such as IA or E2, in either case. Any other text is an intra-area route. */
    public static PathType ofCode(String code) {
        return Stream.of(values())
                .filter(type -> type.routeType().label().equalsIgnoreCase("ospf-" + code))
                .findFirst()
                .orElse(INTRA_AREA);
    }

    public static Optional<PathType> of(RouteType type) {
        return Stream.of(values()).filter(each -> each.routeType().is(type)).findFirst();
    }

    public RouteType routeType() {
        return routeType;
    }

    public boolean isExternal() {
        return this != INTRA_AREA && this != INTER_AREA;
    }

    public boolean isType2() {
        return this == EXTERNAL_2 || this == NSSA_2;
    }

    public boolean isNssa() {
        return this == NSSA_1 || this == NSSA_2;
    }
}
