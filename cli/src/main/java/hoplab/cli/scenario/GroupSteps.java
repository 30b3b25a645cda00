package hoplab.cli.scenario;

import hoplab.cli.explain.Snapshot;
import hoplab.cli.multicast.Delivery;
import hoplab.cli.multicast.GroupExplanation;
import hoplab.cli.multicast.GroupTraffic;
import hoplab.cli.multicast.TreeExplainer;
import hoplab.cli.plan.Plan;
import hoplab.cli.plan.Step;
import hoplab.cli.runtime.RunningLab;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Plays the steps that join, leave and send. */
record GroupSteps(RunningLab running) {
    Checks.Outcome change(Step.Membership step) {
        try {
            new GroupTraffic(running).change(step);
            return new Checks.Outcome(true, "");
        } catch (IllegalArgumentException e) {
            return new Checks.Outcome(false, String.valueOf(e.getMessage()));
        }
    }

    Checks.Outcome send(Step.Send step) {
        Delivery delivery;
        try {
            delivery = new GroupTraffic(running).send(step.from(), step.burst());
        } catch (IllegalArgumentException e) {
            return new Checks.Outcome(false, String.valueOf(e.getMessage()));
        }
        List<String> flaws = new ArrayList<>();
        if (step.receivedBy() != null) {
            flaws.addAll(checkHosts(delivery, step.receivedBy()));
        }
        if (step.segments() != null) {
            flaws.addAll(checkLinks(delivery, step.from(), step.segments()));
        }
        if (step.copies() != null && !step.copies().holds(delivery.copies())) {
            flaws.add("the routers sent " + Delivery.copiesText(delivery.copies()));
        }
        return new Checks.Outcome(
                flaws.isEmpty(),
                flaws.isEmpty()
                        ? (step.receivedBy() == null ? delivery.hostsText() + "; " : "") + delivery.linksText()
                        : String.join("; ", flaws));
    }

    private List<String> checkHosts(Delivery delivery, List<String> wanted) {
        List<String> flaws = new ArrayList<>();
        for (String host : wanted) {
            if (delivery.hosts().stream().noneMatch(each -> each.host().equals(host))) {
                flaws.add(host + " received none, since it "
                        + (running.faults().stopped().contains(host)
                                ? "is stopped"
                                : "has not joined the group for this source"));
            }
        }
        // A snapshot asks every node, so it is taken once, and only if a host has failed.
        TreeExplainer trees = null;
        for (Delivery.Host host : delivery.hosts()) {
            if (!wanted.contains(host.host()) && host.received() > 0) {
                flaws.add(host.text(delivery.sent()) + ", but should receive none");
            } else if (wanted.contains(host.host()) && (host.received() != delivery.sent() || host.duplicates() > 0)) {
                if (trees == null) {
                    trees = TreeExplainer.of(new Snapshot(running));
                }
                flaws.add(host.text(delivery.sent())
                        + cause(host, delivery, trees).map(text -> ": " + text).orElse(""));
            }
        }
        return flaws;
    }

    private static Optional<String> cause(Delivery.Host host, Delivery delivery, TreeExplainer trees) {
        GroupExplanation why = trees.explain(host.host(), delivery.group(), delivery.source());
        return host.received() > 0
                ? why.duplicates()
                : why.stop()
                        .map(stop -> "at " + stop.node() + ", " + stop.text())
                        .or(() -> Optional.of("see `lab why " + host.host() + " " + delivery.group() + "`"));
    }

    private List<String> checkLinks(Delivery delivery, String from, List<Integer> segments) {
        Plan plan = running.lab().plan();
        String own = plan.segments().get(plan.node(from).links().getFirst().segment());
        List<String> wanted = segments.stream().map(plan.segments()::get).toList();
        List<String> used =
                delivery.links().stream().map(Delivery.Link::segment).toList();
        return Stream.concat(
                        delivery.links().stream()
                                .filter(link -> !wanted.contains(link.segment())
                                        && !link.segment().equals(own))
                                .map(link -> link.from() + " sent " + Delivery.copiesText(link.copies()) + " on "
                                        + link.segment()),
                        wanted.stream()
                                .filter(segment -> !used.contains(segment) && !segment.equals(own))
                                .map(segment -> "no copy crossed " + segment))
                .toList();
    }
}
