package hoplab.cli.pim;

import hoplab.cli.io.Words;
import hoplab.cli.plan.Plan;
import hoplab.router.net.Ipv4Address;
import hoplab.router.pim.PimState;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds routers that send the same packets onto one segment, and cannot end that with an Assert. */
record DuplicateForwarders(PimView view, @Nullable Ipv4Address source) {
    /** The explanation for the first of these interfaces beside which another router keeps forwarding. */
    @Nullable
    String along(Collection<Plan.Member> exits) {
        return exits.stream().flatMap(exit -> at(exit).stream()).findFirst().orElse(null);
    }

    private Optional<String> at(Plan.Member exit) {
        for (Plan.Member other : view.beside(exit)) {
            List<String> withoutPim = Stream.of(exit, other)
                    .filter(end -> view.link(end).map(PimState.Link::mode).isEmpty())
                    .map(end -> end.node().name() + "'s " + end.link().name())
                    .toList();
            if (!withoutPim.isEmpty()
                    && view.forwards(other, source)
                    && view.lab.breach(other, exit).isEmpty()
                    && new UpstreamWalk(view, source).from(other) == null) {
                return Optional.of(exit.node().name() + " and " + other.node().name() + " both send the packets onto "
                        + view.segment(exit)
                        + ", so each one arrives twice. No Assert can choose between them, because PIM is off on "
                        + Words.listed(withoutPim));
            }
        }
        return Optional.empty();
    }
}
