package hoplab.cli.docker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hoplab.cli.Labs;
import hoplab.cli.plan.Plan;
import hoplab.router.net.Prefix;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlaceholderSubnetsTest {
    private final Plan plan = Labs.parse("routers: {A: [198.19.0.1/17]}").plan();

    @Test
    void subnetsHoldTheirMembersAndOverlapNothing() {
        Prefix inUse = Prefix.parse("198.18.0.0/16");
        PlaceholderSubnets subnets = new PlaceholderSubnets(plan, List.of(inUse));
        List<Prefix> taken = new ArrayList<>(List.of(inUse, Prefix.parse("198.19.0.1/32")));
        for (int round = 0; round < 500; round++) {
            int members = 1 + round % 40;
            Prefix subnet = subnets.take(members);
            assertThat(Prefix.parse("198.18.0.0/15").contains(subnet.network())).isTrue();
            assertThat((1 << (32 - subnet.length())) - 3).isGreaterThan(members);
            assertThat(taken).noneMatch(subnet::overlaps);
            taken.add(subnet);
        }
    }

    @Test
    void saysSoWhenThePoolIsTaken() {
        PlaceholderSubnets subnets = new PlaceholderSubnets(plan, List.of(Prefix.parse("198.0.0.0/8")));
        assertThatThrownBy(() -> subnets.take(2)).hasMessageContaining("no free subnet in 198.18.0.0/15");
    }
}
