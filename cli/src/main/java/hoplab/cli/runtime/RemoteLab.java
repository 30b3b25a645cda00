package hoplab.cli.runtime;

import hoplab.Internal;
import hoplab.cli.io.Failure;
import hoplab.cli.io.Interruption;
import hoplab.cli.io.Terminal;
import hoplab.node.api.CapturedFrame;
import hoplab.node.api.Event;
import hoplab.node.api.Json;
import hoplab.node.api.NodeReport;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.ProbeResult;
import hoplab.node.api.ProgramOutput;
import hoplab.node.api.Refusal;
import hoplab.node.api.Request;
import hoplab.node.api.Secrets;
import hoplab.node.api.Software;
import hoplab.node.config.ConfigReply;
import hoplab.node.config.ConfigRequest;
import hoplab.node.multicast.GroupReply;
import hoplab.node.multicast.GroupRequest;
import hoplab.router.net.Ipv4Address;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** A lab whose nodes run in other processes and in real time, and answer requests. */
public interface RemoteLab extends RunningLab {
    /** Sends each request to its node, and gives the answers of the nodes whose process runs. */
    <T> Map<String, T> ask(List<Request> requests, Class<T> answer);

    Interruption interruption();

    default <T> Map<String, T> askAll(Request.Verb verb, Function<NodeSpec, List<String>> arguments, Class<T> answer) {
        return ask(
                lab().plan().nodes().stream()
                        .map(node -> new Request(verb, node.name(), arguments.apply(node)))
                        .toList(),
                answer);
    }

    @Override
    default Map<String, NodeReport> observe(NodeReport.Detail detail) {
        Map<String, NodeReport> reports = askAll(Request.Verb.REPORT, _ -> List.of(detail.name()), NodeReport.class);
        reports.values().removeIf(NodeReport::stopped);
        return reports;
    }

    @Override
    default Map<String, Event.Page> journals(Map<String, Long> cursors) {
        return askAll(
                Request.Verb.EVENTS,
                node -> List.of(cursors.getOrDefault(node.name(), 0L).toString()),
                Event.Page.class);
    }

    @Override
    default ProbeResult probe(String node, Ipv4Address destination, int ttl) {
        return askOne(
                new Request(Request.Verb.PROBE, node, List.of(destination.toString(), Integer.toString(ttl))),
                ProbeResult.class);
    }

    @Override
    default Refusal change(String router, List<String> words) {
        return askOne(new Request(Request.Verb.CHANGE, router, words), Refusal.class);
    }

    @Internal
    @Override
    default Map<String, GroupReply> groups(List<String> hosts, GroupRequest request) {
        return ask(
                hosts.stream()
                        .map(host -> new Request(Request.Verb.GROUPS, host, List.of(Json.compact(request))))
                        .toList(),
                GroupReply.class);
    }

    @Override
    default void pass(long millis) {
        long end = System.nanoTime() + millis * 1_000_000;
        for (long left = millis; left > 0; left = Math.ceilDiv(end - System.nanoTime(), 1_000_000)) {
            interruption().pause(Math.min(left, 100));
        }
    }

    @Override
    default Feed<CapturedFrame> capture(Set<Integer> segments, boolean fromStart) {
        RemoteCapture capture = new RemoteCapture(this, segments, fromStart ? 0 : -1);
        if (!fromStart) {
            capture.poll();
        }
        return capture;
    }

    /** The plans of two labs can be equal though their keys' texts are not. */
    default boolean hasOtherKeysThan(Secrets secrets) {
        return !secrets.texts().isEmpty()
                && ask(
                                lab().plan().routers().stream()
                                        .filter(node -> node.hasKeys() && node.kind() != Software.Kind.OTHER)
                                        .map(node -> new Request(
                                                Request.Verb.HAS_KEYS, node.name(), List.of(secrets.fingerprint())))
                                        .toList(),
                                Boolean.class)
                        .containsValue(false);
    }

    @Override
    default Optional<NodeReport> observe(String node) {
        return Optional.ofNullable(ask(List.of(Request.report(node, NodeReport.Detail.ALL)), NodeReport.class)
                        .get(node))
                .filter(report -> !report.stopped());
    }

    @Internal
    @Override
    default Map<String, String> runningConfigs() {
        List<String> arguments =
                ConfigRequest.of(ConfigRequest.Action.SHOW_RUNNING, List.of()).arguments();
        Map<String, String> texts = new HashMap<>();
        ask(
                        lab().plan().routers().stream()
                                .filter(node -> node.kind() != Software.Kind.OTHER)
                                .map(node -> new Request(Request.Verb.CONFIGURE, node.name(), arguments))
                                .toList(),
                        ConfigReply.class)
                .forEach((node, reply) -> texts.put(node, reply.text()));
        return texts;
    }

    default ProgramOutput output(String node) {
        return askOne(new Request(Request.Verb.OUTPUT, node, List.of()), ProgramOutput.class);
    }

    /** Has each node put back what was broken in it, and says what that was. */
    @Internal
    default void repairNodes(Terminal terminal) {
        askAll(Request.Verb.REPAIR, _ -> List.of(), String[].class).values().stream()
                .flatMap(Stream::of)
                .forEach(terminal::notice);
    }

    default <T> T askOne(Request request, Class<T> answer) {
        return Optional.ofNullable(ask(List.of(request), answer).get(request.node()))
                .orElseThrow(() -> Failure.environment(
                        request.node() + " is not running: `lab up " + lab().name() + "` starts it"));
    }
}
