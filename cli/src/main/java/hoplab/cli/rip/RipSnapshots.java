package hoplab.cli.rip;

import static java.util.Objects.requireNonNull;

import hoplab.cli.explain.Snapshot;
import hoplab.cli.plan.Plan;
import hoplab.router.net.Prefix;
import hoplab.router.rip.Rip;
import hoplab.router.rip.RipEndpoint;
import hoplab.router.rip.RipState;
import java.util.Optional;

/** RIP's part of a lab's snapshot. */
final class RipSnapshots {
    private RipSnapshots() {}

    /** Dying ones too. */
    static Optional<RipState.Entry> entry(Snapshot lab, String router, Prefix prefix) {
        return lab.state(router)
                .flatMap(state -> Rip.state(state).routes().stream()
                        .filter(route -> route.prefix().equals(prefix))
                        .findFirst());
    }

    static Optional<RipState.Entry> usableEntry(Snapshot lab, String router, Prefix prefix) {
        return entry(lab, router, prefix).filter(entry -> entry.metric() < infinity(lab));
    }

    static Optional<RipEndpoint> endpoint(Snapshot lab, Plan.Member member) {
        return lab.state(member.node().name())
                .flatMap(state -> RipEndpoint.of(state, member.link().name()));
    }

    static int infinity(Snapshot lab) {
        return Rip.infinity(requireNonNull(lab.plan.routers().getFirst().router()));
    }
}
