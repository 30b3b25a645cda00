package hoplab.router.bgp;

import static org.assertj.core.api.Assertions.assertThat;

import hoplab.router.net.AsPath;
import hoplab.router.net.Ipv4Address;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** RFC 4271 9.1.2.2 and RFC 4456 9. */
class DecisionTest {
    private static final BgpOptions OPTIONS = BgpOptions.of(65_000);

    /** The winner is as good in every earlier step, and worse in every later one. */
    @ParameterizedTest
    @EnumSource(value = DecisionStep.class, names = "OWN_ROUTE", mode = EnumSource.Mode.EXCLUDE)
    void eachStepOutweighsAllLaterOnes(DecisionStep step) {
        Decision.Candidate winner = candidate(each -> each.compareTo(step) > 0);
        Decision.Candidate loser = candidate(step::equals);
        List<DecisionStep> losses = new ArrayList<>();
        assertThat(Decision.choose(OPTIONS, List.of(loser, winner), (_, at, _) -> losses.add(at)))
                .containsExactly(winner);
        assertThat(losses).containsExactly(step);
    }

    @Test
    void theRoutersOwnRouteWinsAfterLocalPreference() {
        Decision.Candidate learned = candidate(_ -> false);
        PathAttributes worse = candidate(each -> each.compareTo(DecisionStep.OWN_ROUTE) > 0)
                .path()
                .attributes();
        Decision.Candidate own = new Decision.Candidate(new BgpPath(null, worse, worse, 1, null), 0);
        assertThat(choose(OPTIONS, List.of(learned, own))).containsExactly(own);
    }

    @Test
    void medCountsOnlyWithinOneAsWhateverTheOrderOfArrival() {
        List<Decision.Candidate> all =
                new ArrayList<>(List.of(from(1, 200, 1, "1"), from(2, 300, 2, "2"), from(1, 100, 3, "1")));
        for (int order = 0; order < 6; order++) {
            Collections.swap(all, order % 2, order % 2 + 1);
            assertThat(choose(OPTIONS, all).getFirst().path().routerId().bits()).isEqualTo(2);
            assertThat(choose(OPTIONS.with(draft -> draft.alwaysCompareMed = true), all)
                            .getFirst()
                            .path()
                            .routerId()
                            .bits())
                    .isEqualTo(3);
        }
    }

    @Test
    void aMissingMedIsZeroAndASetCountsAsOne() {
        Decision.Candidate winner = from(1, PathAttributes.NONE, 9, "1 {2,3,4}");
        assertThat(choose(OPTIONS, List.of(from(1, 1, 1, "1 2"), from(5, 0, 2, "5 6 7"), winner)))
                .containsExactly(winner);
    }

    @Test
    void multipathTakesTheEqualPathsOfOneAsOrOfAny() {
        List<Decision.Candidate> all =
                List.of(from(1, 0, 3, "1 7"), from(2, 0, 2, "2 7"), from(1, 0, 1, "1 8"), from(1, 0, 4, "1 8 7"));
        Function<BgpOptions.Multipath, List<Integer>> ids =
                multipath -> choose(OPTIONS.with(draft -> draft.multipath = multipath), all).stream()
                        .map(each -> each.path().routerId().bits())
                        .toList();
        assertThat(Stream.of(
                                BgpOptions.Multipath.OFF,
                                BgpOptions.Multipath.SAME_AS,
                                BgpOptions.Multipath.ON,
                                new BgpOptions.Multipath(2, 1, true))
                        .map(ids))
                .containsExactly(List.of(1), List.of(1, 3), List.of(1, 2, 3), List.of(1, 2));
    }

    private static List<Decision.Candidate> choose(BgpOptions options, List<Decision.Candidate> all) {
        return Decision.choose(options, all, (_, _, _) -> {});
    }

    private static Decision.Candidate from(long as, long med, int id, String path) {
        PathAttributes.Draft route = PathAttributes.OWN.draft();
        route.asPath = AsPath.parse(path);
        route.med = med;
        Ipv4Address address = new Ipv4Address(id);
        return new Decision.Candidate(
                new BgpPath(
                        new SessionFacts(address, as, address, true, address, null),
                        route.build(),
                        route.build(),
                        0,
                        null),
                0);
    }

    /** The large values have their highest bit set, since all are unsigned. */
    private static Decision.Candidate candidate(Predicate<DecisionStep> worse) {
        Function<DecisionStep, Ipv4Address> address = step -> new Ipv4Address(worse.test(step) ? 0xc8000001 : 1);
        PathAttributes.Draft route = PathAttributes.OWN.draft();
        route.localPreference = worse.test(DecisionStep.LOCAL_PREFERENCE) ? 100 : 4_000_000_000L;
        route.asPath = AsPath.parse(worse.test(DecisionStep.AS_PATH) ? "1 2" : "1");
        route.origin = worse.test(DecisionStep.ORIGIN) ? RouteOrigin.EGP : RouteOrigin.IGP;
        route.med = worse.test(DecisionStep.MED) ? 4_000_000_000L : 5;
        route.clusters = worse.test(DecisionStep.CLUSTER_LIST) ? List.of(new Ipv4Address(9)) : List.of();
        SessionFacts from = new SessionFacts(
                address.apply(DecisionStep.PEER_ADDRESS),
                1,
                address.apply(DecisionStep.ROUTER_ID),
                !worse.test(DecisionStep.EXTERNAL),
                Ipv4Address.UNSPECIFIED,
                null);
        return new Decision.Candidate(
                new BgpPath(from, route.build(), route.build(), worse.test(DecisionStep.WEIGHT) ? 0 : 1, null),
                worse.test(DecisionStep.IGP_COST) ? 2 : 1);
    }
}
