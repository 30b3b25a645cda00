package hoplab.cli.textbook;

import hoplab.Internal;
import hoplab.cli.plan.Plan;
import hoplab.cli.plan.StateCheck;
import hoplab.cli.plan.Step;
import hoplab.node.api.NodeReport;
import java.math.BigInteger;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A scenario's claim about the copies that one of the textbook's methods needs, over the links that are up. */
@Internal
public record BroadcastCheck(
        String from,
        Broadcast.Method method,
        int ttl,
        @Nullable String centre,
        Step.Range copies) implements StateCheck {
    @Override
    public String describe(Plan plan) {
        return "a broadcast from " + from + " by " + method.title
                + (method == Broadcast.Method.FLOOD ? " with TTL " + ttl : "") + " takes " + copies + " copies";
    }

    @Override
    public Optional<String> flaw(Plan plan, Map<String, NodeReport> reports) {
        CostGraph graph = new CostGraph(
                plan,
                member -> Optional.ofNullable(reports.get(member.node().name()))
                        .filter(report ->
                                !report.linksDown().contains(member.link().name()))
                        .isPresent());
        try {
            BigInteger found = new Broadcast(graph, from, ttl, centre).copies(method);
            return found.bitLength() < Long.SIZE && copies.holds(found.longValue())
                    ? Optional.empty()
                    : Optional.of("it takes " + found);
        } catch (IllegalArgumentException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }
}
