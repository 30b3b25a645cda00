package hoplab.cli.multicast;

import hoplab.cli.explain.Snapshot;
import hoplab.cli.plan.Step;
import hoplab.cli.runtime.RunningLab;
import hoplab.node.api.Faults;
import hoplab.node.api.NodeReport;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.QuietCheck;
import hoplab.node.api.Settling;
import hoplab.node.multicast.Burst;
import hoplab.node.multicast.GroupJoin;
import hoplab.node.multicast.GroupReply;
import hoplab.node.multicast.GroupRequest;
import hoplab.router.net.Ipv4Address;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Has the hosts of a running lab join, leave and send. A host's refusal throws {@link IllegalArgumentException} for the user. */
public record GroupTraffic(RunningLab running) {
    private static final long LOOK_MILLIS = 25;

    /** Longer than members have to answer a query, and than a leave and a Prune take. */
    private static final long TREE_PATIENCE_MILLIS = 12_000;

    /** How long packets that are missing are waited for, beyond the delays of impaired links. */
    private static final long PACKET_PATIENCE_MILLIS = 1_000;

    /** A Register may have to wait for an ARP request and its answer. */
    private static final int CROSSINGS = 3;

    private static final long MAX_ID = 1_000_000_000_000L;

    /** Returns once the trees have followed, so that a packet that is sent next shows the effect. */
    public void change(Step.Membership step) {
        Ipv4Address source =
                step.source() == null ? null : running.configured().plan().sourceOf(step.source());
        GroupJoin join = new GroupJoin(step.group(), source);
        ask(
                step.host(),
                step.joins()
                        ? GroupRequest.of(GroupRequest.Action.JOIN, join.requireUsable())
                        : GroupRequest.of(GroupRequest.Action.LEAVE, join),
                (step.joins() ? "join " : "leave ") + join);
        Faults faults = running.faults();
        awaitQuiet(
                TREE_PATIENCE_MILLIS,
                reports -> Settling.checkMulticast(running.lab().plan().nodes(), reports, faults)
                        .filter(reason -> !reason.permanent())
                        .isPresent());
    }

    public Delivery send(String from, Burst unnumbered) {
        Burst burst = unnumbered.withId(running.nextBurstId() % MAX_ID);
        Snapshot before = new Snapshot(running);
        Ipv4Address source = before.plan.addressOf(from);
        GroupTrees earlier = TreeExplainer.of(before).trees(burst.group(), source);
        List<String> others = before.plan.hosts().stream()
                .map(NodeSpec::name)
                .filter(host -> before.runs(host) && !host.equals(from))
                .toList();
        List<String> members = others.stream()
                .filter(host -> Objects.requireNonNull(before.reports().get(host)).joinsOf(burst.group()).stream()
                        .anyMatch(join -> join.accepts(source, burst.group())))
                .toList();
        if (lacksReport(before, members, burst.group(), source)) {
            awaitQuiet(TREE_PATIENCE_MILLIS, _ -> lacksReport(new Snapshot(running), members, burst.group(), source));
        }
        running.groups(others, GroupRequest.of(GroupRequest.Action.LISTEN, burst));
        ask(from, GroupRequest.of(GroupRequest.Action.SEND, burst), "send");
        running.pass(burst.millis());
        Map<String, GroupReply> counts = awaitPackets(from, others, members, burst);
        // The Prunes and Joins that these packets cause must arrive before the next step sends.
        awaitQuiet(PACKET_PATIENCE_MILLIS, _ -> false);
        List<Delivery.Host> hosts = new ArrayList<>();
        for (String host : others) {
            GroupReply count = counts.get(host);
            if (count != null && (count.received() > 0 || members.contains(host))) {
                hosts.add(new Delivery.Host(host, count.received(), count.duplicates()));
            }
        }
        GroupTrees later = TreeExplainer.of(new Snapshot(running)).trees(burst.group(), source);
        return new Delivery(
                from,
                source,
                burst.group(),
                burst.count(),
                hosts,
                newCopies(from, earlier, later),
                Math.max(0, registered(later) - registered(earlier)));
    }

    /** After IGMP has started on a link, its members have 10 s to answer. Packets before that would be lost by chance. */
    private static boolean lacksReport(Snapshot lab, List<String> members, Ipv4Address group, Ipv4Address source) {
        TreeExplainer trees = TreeExplainer.of(lab);
        return members.stream()
                .flatMap(host -> trees.explain(host, group, source).stop().stream())
                .anyMatch(stop -> stop.cause().equals(GroupExplanation.Stop.NO_REPORT));
    }

    /** Until the members have all packets and no further copy comes, or nothing has come for a while. */
    private Map<String, GroupReply> awaitPackets(String from, List<String> others, List<String> members, Burst burst) {
        List<String> hosts = Stream.concat(others.stream(), Stream.of(from)).toList();
        GroupRequest request = GroupRequest.of(GroupRequest.Action.COUNT, burst);
        Map<String, GroupReply> counts = running.groups(hosts, request);
        long delayMillis = delayMillis();
        long pauseMillis = 2 * LOOK_MILLIS + delayMillis;
        for (long idleMillis = 0; idleMillis < PACKET_PATIENCE_MILLIS + CROSSINGS * delayMillis; ) {
            running.pass(pauseMillis);
            Map<String, GroupReply> latest = running.groups(hosts, request);
            idleMillis = latest.equals(counts) ? idleMillis + pauseMillis : 0;
            counts = latest;
            if (idleMillis > 0
                    && Stream.ofNullable(latest.get(from)).allMatch(sender -> sender.sent() == burst.count())
                    && members.stream()
                            .flatMap(host -> Stream.ofNullable(latest.get(host)))
                            .allMatch(count -> count.received() == burst.count())) {
                break;
            }
        }
        return counts;
    }

    private void awaitQuiet(long patienceMillis, Predicate<Map<String, NodeReport>> isBusy) {
        QuietCheck quiet = new QuietCheck();
        long delayMillis = delayMillis();
        for (long waitedMillis = 0; waitedMillis < patienceMillis; ) {
            Map<String, NodeReport> reports = running.observe(NodeReport.Detail.ROUTES);
            if (quiet.isQuiet(isBusy.test(reports), () -> revisions(reports))) {
                return;
            }
            long pauseMillis = Math.max(LOOK_MILLIS, waitedMillis / 10) + delayMillis;
            running.pass(pauseMillis);
            waitedMillis += pauseMillis;
        }
    }

    /** In Docker, this asks every container. */
    private long delayMillis() {
        return running.faults().impairments().stream()
                .mapToLong(each -> each.delayMillis() + each.jitterMillis())
                .sum();
    }

    private void ask(String host, GroupRequest request, String action) {
        GroupReply reply = running.faults().stopped().contains(host)
                ? GroupReply.refused("it is stopped")
                : running.groups(List.of(host), request).get(host);
        if (reply == null || reply.refusal() != null) {
            throw new IllegalArgumentException(
                    host + " cannot " + action + ": " + (reply == null ? "it is not running" : reply.refusal()));
        }
    }

    private static List<Delivery.Link> newCopies(String sender, GroupTrees earlier, GroupTrees later) {
        Map<List<String>, Long> before = new HashMap<>();
        earlier.trees()
                .forEach(tree -> tree.links()
                        .forEach(link -> before.merge(List.of(link.from(), link.segment()), link.copies(), Long::sum)));
        return later.trees().stream()
                .flatMap(tree -> tree.links().stream())
                .filter(link -> !link.from().equals(sender))
                .map(link -> new Delivery.Link(
                        link.from(),
                        link.segment(),
                        link.copies() - before.getOrDefault(List.of(link.from(), link.segment()), 0L)))
                .filter(link -> link.copies() > 0)
                .toList();
    }

    private static long registered(GroupTrees trees) {
        return trees.trees().stream()
                .flatMap(tree -> tree.registers().stream())
                .mapToLong(GroupTrees.Tunnel::packets)
                .sum();
    }

    private static Map<String, Long> revisions(Map<String, NodeReport> reports) {
        Map<String, Long> revisions = new HashMap<>();
        reports.forEach((name, report) -> revisions.put(
                name, report.router() == null ? 0 : report.router().revision()));
        return revisions;
    }
}
