package hoplab.node.pim;

import hoplab.node.api.FieldTree;
import hoplab.router.net.Ipv4Address;
import hoplab.router.pim.AssertMetric;
import hoplab.router.pim.PimMessage;
import hoplab.router.pim.PimState;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A PIM message in words. */
final class PimText {
    private PimText() {}

    static FieldTree of(PimMessage message) {
        return switch (message) {
            case PimMessage.Hello hello -> new FieldTree("PIM Hello", fields(hello));
            case PimMessage.Register register ->
                new FieldTree(
                        "PIM " + (register.isNull() ? "Null-" : "") + "Register for "
                                + tree(register.source(), register.group()),
                        List.of(new FieldTree.Field(
                                "Packet inside", register.packet().limit() + " bytes")));
            case PimMessage.RegisterStop stop ->
                new FieldTree("PIM Register-Stop for " + tree(stop.source(), stop.group()), List.of());
            case PimMessage.JoinPrune joinPrune -> of(joinPrune);
            case PimMessage.Assert claim ->
                new FieldTree(
                        "PIM Assert" + (claim.metric().isCancel() ? " cancel" : "") + " for "
                                + tree(claim.source(), claim.group()),
                        fields(claim.metric()));
            case PimMessage.StateRefresh refresh ->
                new FieldTree(
                        "PIM State Refresh for " + tree(refresh.source(), refresh.group()),
                        Stream.concat(
                                        Stream.of(
                                                new FieldTree.Field(
                                                        "Originator", new Ipv4Address(refresh.originator())),
                                                new FieldTree.Field("Pruned", refresh.pruned() ? "yes" : "no"),
                                                new FieldTree.Field("Interval", refresh.intervalSeconds() + " s"),
                                                new FieldTree.Field("TTL", refresh.ttl())),
                                        fields(refresh.metric()).stream())
                                .toList());
            case PimMessage.Other other -> new FieldTree("PIM message of type " + other.type(), List.of());
        };
    }

    private static List<FieldTree.Field> fields(PimMessage.Hello hello) {
        List<FieldTree.Field> fields = new ArrayList<>(List.of(hold(hello.holdSeconds())));
        if (hello.priority() != null) {
            fields.add(new FieldTree.Field("Priority", hello.priority()));
        }
        if (hello.generation() != null) {
            fields.add(new FieldTree.Field("Generation", "0x%08x".formatted(hello.generation())));
        }
        if (hello.delay() != null) {
            fields.add(new FieldTree.Field(
                    "Prune delay",
                    hello.delay().propagationMillis() + " + " + hello.delay().overrideMillis() + " ms"));
        }
        if (hello.refreshSeconds() != null) {
            fields.add(new FieldTree.Field("State Refresh", hello.refreshSeconds() + " s"));
        }
        return fields;
    }

    private static List<FieldTree.Field> fields(AssertMetric metric) {
        return List.of(
                new FieldTree.Field("Tree", metric.sharedTree() ? "shared" : "source"),
                new FieldTree.Field("Preference", metric.preference()),
                new FieldTree.Field("Metric", Integer.toUnsignedString(metric.metric())));
    }

    private static FieldTree of(PimMessage.JoinPrune message) {
        List<FieldTree.Field> trees = new ArrayList<>();
        for (PimMessage.GroupSet set : message.groups()) {
            set.joins().forEach(source -> trees.add(new FieldTree.Field("Join", tree(source, set.group()))));
            set.prunes().forEach(source -> trees.add(new FieldTree.Field("Prune", tree(source, set.group()))));
        }
        String name = switch (message.kind()) {
            case JOIN_PRUNE -> trees.size() == 1 ? trees.getFirst().name() : "Join/Prune";
            case GRAFT -> "Graft";
            case GRAFT_ACK -> "Graft-Ack";
        };
        List<FieldTree.Field> fields = new ArrayList<>(List.of(
                new FieldTree.Field("Upstream router", new Ipv4Address(message.upstream())),
                hold(message.holdSeconds())));
        fields.addAll(trees);
        return new FieldTree(
                "PIM " + name + " for " + (trees.size() == 1 ? trees.getFirst().value() : trees.size() + " trees"),
                fields);
    }

    private static FieldTree.Field hold(int seconds) {
        return new FieldTree.Field("Hold", seconds == PimMessage.FOREVER ? "for ever" : seconds + " s");
    }

    private static String tree(PimMessage.Source source, int group) {
        return switch (source.tree()) {
            case SHARED -> tree(0, group) + " at RP " + new Ipv4Address(source.address());
            case SOURCE_ON_SHARED -> tree(source.address(), group).replace(")", ", rpt)");
            case SOURCE, DENSE -> tree(source.address(), group);
        };
    }

    private static String tree(int source, int group) {
        return PimState.title(source == 0 ? null : new Ipv4Address(source), new Ipv4Address(group));
    }
}
