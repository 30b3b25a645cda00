package hoplab.router.table;

import static org.assertj.core.api.Assertions.assertThat;

import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.table.RouteChange.Cause;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RoutingTableTest {
    private static final RouteType FIRST = new RouteType("first", 110);
    private static final RouteType SECOND = new RouteType("second", 110);

    private final List<RouteChange> changes = new ArrayList<>();
    private final RoutingTable table = new RoutingTable(changes::add);

    @Test
    void aRouteWhoseDistanceRisesGivesWayAndComesBack() {
        RouteType floating = new RouteType("static", 200);
        offer(RouteType.STATIC, FIRST, floating);
        assertThat(inUse()).containsExactly(FIRST);

        table.withdraw(Prefix.DEFAULT, FIRST, Cause.WITHDRAWN);
        assertThat(inUse()).containsExactly(floating);
    }

    @Test
    void aRouteWhoseDistanceFallsLeavesNoCopyInReserve() {
        offer(FIRST, new RouteType("static", 200), RouteType.STATIC);
        table.withdraw(Prefix.DEFAULT, FIRST, Cause.WITHDRAWN);
        table.withdraw(Prefix.DEFAULT, RouteType.STATIC, Cause.RECONFIGURED);

        assertThat(inUse()).isEmpty();
    }

    @Test
    void theOrderOfArrivalDoesNotBreakATie() {
        offer(SECOND, FIRST, SECOND);

        assertThat(inUse()).containsExactly(FIRST);
    }

    @Test
    void aSubscriberMayChangeTheTableAndAllHearOfTheChangesInOrder() {
        List<RouteChange> later = new ArrayList<>();
        table.subscribe(change -> {
            if (change.before() == null) {
                offer(RouteType.STATIC);
            }
        });
        table.subscribe(later::add);
        offer(FIRST);

        assertThat(changes).map(change -> change.after().type()).containsExactly(FIRST, RouteType.STATIC);
        assertThat(later).isEqualTo(changes);
    }

    private void offer(RouteType... types) {
        for (RouteType type : types) {
            table.offer(new Route(Prefix.DEFAULT, 1, Ipv4Address.parse("10.0.0.1"), 0, type), Cause.ADVERTISED);
        }
    }

    private Stream<RouteType> inUse() {
        return table.routes().stream().map(Route::type);
    }
}
