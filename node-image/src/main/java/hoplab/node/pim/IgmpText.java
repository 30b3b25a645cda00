package hoplab.node.pim;

import hoplab.node.api.FieldTree;
import hoplab.node.api.Values;
import hoplab.router.igmp.GroupRecord;
import hoplab.router.igmp.IgmpMessage;
import hoplab.router.net.Ipv4Address;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** An IGMP message in words. */
final class IgmpText {
    private IgmpText() {}

    static FieldTree of(IgmpMessage message) {
        return switch (message) {
            case IgmpMessage.Query query -> of(query);
            case IgmpMessage.OlderReport report ->
                new FieldTree("IGMPv" + report.version() + " Report for " + new Ipv4Address(report.group()), List.of());
            case IgmpMessage.Leave leave ->
                new FieldTree("IGMPv2 Leave for " + new Ipv4Address(leave.group()), List.of());
            case IgmpMessage.Report report ->
                new FieldTree(
                        "IGMPv3 Report for "
                                + (report.records().size() == 1
                                        ? new Ipv4Address(
                                                report.records().getFirst().group())
                                        : report.records().size() + " groups"),
                        report.records().stream()
                                .map(each -> new FieldTree.Field(new Ipv4Address(each.group()).toString(), of(each)))
                                .toList());
        };
    }

    private static FieldTree of(IgmpMessage.Query query) {
        List<FieldTree.Field> fields = new ArrayList<>(
                List.of(new FieldTree.Field("Response time", Values.seconds(query.responseMillis()) + " s")));
        if (query.version() == 3) {
            fields.add(new FieldTree.Field("Interval", query.intervalSeconds() + " s"));
            fields.add(new FieldTree.Field("Robustness", query.robustness()));
        }
        if (query.suppress()) {
            fields.add(new FieldTree.Field("Flags", "S"));
        }
        if (!query.sources().isEmpty()) {
            fields.add(new FieldTree.Field("Sources", addresses(query.sources())));
        }
        return new FieldTree(
                "IGMPv" + query.version() + " Query for "
                        + (query.group() == 0 ? "all groups" : new Ipv4Address(query.group())),
                fields);
    }

    private static String of(GroupRecord record) {
        String meaning = record.type().excludes()
                ? "none (any source)"
                : record.type() == GroupRecord.Type.TO_INCLUDE ? "none (leave)" : "none";
        return Values.word(record.type()) + " " + (record.sources().isEmpty() ? meaning : addresses(record.sources()));
    }

    private static String addresses(List<Integer> sources) {
        return sources.stream()
                .map(source -> new Ipv4Address(source).toString())
                .collect(Collectors.joining(", "));
    }
}
