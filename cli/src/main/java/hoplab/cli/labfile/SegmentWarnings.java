package hoplab.cli.labfile;

import hoplab.cli.io.Words;
import hoplab.router.rip.RipSettings;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Warns of wiring that is legal but seldom meant. */
final class SegmentWarnings {
    private SegmentWarnings() {}

    static void check(LabDraft lab) {
        Collection<List<LabDraft.Member>> segments = lab.segments().values();
        Set<NodeDraft> accompanied = new HashSet<>();
        for (List<LabDraft.Member> members : segments) {
            checkSubnets(members);
            checkTimers(members);
            if (members.size() > 1) {
                members.forEach(member -> accompanied.add(member.node()));
            }
        }
        for (NodeDraft node : lab.nodes()) {
            if (lab.nodes().size() > 1 && !accompanied.contains(node)) {
                node.place.warning(node.name + " shares no segment with another node");
            }
        }
        checkOverlaps(segments);
    }

    private static void checkSubnets(List<LabDraft.Member> members) {
        LabDraft.Member first = members.getFirst();
        for (LabDraft.Member member : members) {
            if (!member.address().subnet().equals(first.address().subnet())) {
                member.link()
                        .place()
                        .warning(member.label() + " is in " + member.address().subnet() + ", but " + first.label()
                                + " on the same segment is in "
                                + first.address().subnet());
            }
        }
    }

    private static void checkTimers(List<LabDraft.Member> members) {
        for (LabDraft.Member receiver : members) {
            RipSettings listening = receiver.link().config().rip();
            for (LabDraft.Member sender : members) {
                RipSettings sending = sender.link().config().rip();
                if (listening != null
                        && sending != null
                        && !sender.node().equals(receiver.node())
                        && !sending.passive()
                        && listening.timesOutBetweenUpdatesOf(sending)) {
                    receiver.link()
                            .place()
                            .warning("routes on " + receiver.label() + " time out after "
                                    + Words.seconds(listening.timeoutMillis()) + ", which is too soon for updates from "
                                    + sender.node().name
                                    + " about every " + Words.seconds(sending.updateMillis()));
                    break;
                }
            }
        }
    }

    /** In prefix order, a subnet that overlaps an earlier one lies inside the last that lay inside no other. */
    private static void checkOverlaps(Collection<List<LabDraft.Member>> segments) {
        List<LabDraft.Member> firsts =
                new ArrayList<>(segments.stream().map(List::getFirst).toList());
        firsts.sort(Comparator.comparing(member -> member.address().subnet()));
        LabDraft.Member outer = null;
        for (LabDraft.Member member : firsts) {
            if (outer != null
                    && outer.address().subnet().overlaps(member.address().subnet())) {
                member.link()
                        .place()
                        .warning(member.address().subnet() + " overlaps "
                                + outer.address().subnet() + " of " + outer.label()
                                + ", but they are separate segments");
            } else {
                outer = member;
            }
        }
    }
}
