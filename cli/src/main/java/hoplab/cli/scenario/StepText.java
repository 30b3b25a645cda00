package hoplab.cli.scenario;

import hoplab.cli.io.TextFiles;
import hoplab.cli.io.Words;
import hoplab.cli.plan.Fault;
import hoplab.cli.plan.Plan;
import hoplab.cli.plan.Step;
import hoplab.router.net.Ipv4Address;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Steps in words. */
final class StepText {
    private StepText() {}

    static String of(Step step, Plan plan) {
        return switch (step) {
            case Step.Inflict(Fault fault) -> fault.describe(plan);
            case Step.Configure(List<String> routers, List<String> words) ->
                "in " + (routers.size() == plan.routers().size() ? "every router" : Words.some(routers)) + ": "
                        + withoutKey(words);
            case Step.Pause(long millis) -> "wait " + Words.seconds(millis);
            case Step.Settle(long withinMillis) -> "wait until settled" + within(withinMillis);
            case Step.ExpectRoute route -> of(route, plan) + within(route.withinMillis());
            case Step.ExpectTables(Path folder, long withinMillis) ->
                "the tables match " + (folder == null ? "the computed ones" : TextFiles.shown(folder))
                        + within(withinMillis);
            case Step.Probe probe ->
                (probe.trace() ? "traceroute from " : "ping from ") + probe.from() + " to " + probe.to()
                        + (probe.unreachable() ? " fails" : "")
                        + (probe.path().isEmpty() ? "" : " goes by " + String.join(", ", probe.path()))
                        + within(probe.withinMillis());
        };
    }

    private static String of(Step.ExpectRoute route, Plan plan) {
        Map<Ipv4Address, String> owners = plan.owners();
        return route.router()
                + (route.unreachable() ? " has no route to " : " has ")
                + route.prefix()
                + (route.metric() == null ? "" : " with metric " + route.metric())
                + (route.via() == null
                        ? ""
                        : " via "
                                + route.via().stream()
                                        .map(hop -> owners.getOrDefault(hop, hop.toString()))
                                        .distinct()
                                        .collect(Collectors.joining(" or ")))
                + (route.highest() == null
                        ? ""
                        : route.highest().most() == 0
                                ? ", and has taken none"
                                : ", having peaked at " + route.highest())
                + (route.because() == null ? "" : ", because of \"" + route.because() + "\"");
    }

    /** Keys appear in no report. */
    private static String withoutKey(List<String> words) {
        int auth = words.indexOf("auth");
        return auth < 0 || words.size() <= auth + 2
                ? String.join(" ", words)
                : String.join(" ", words.subList(0, auth + 2)) + " (key)";
    }

    private static String within(long millis) {
        return millis == 0 ? "" : " within " + Words.seconds(millis);
    }
}
