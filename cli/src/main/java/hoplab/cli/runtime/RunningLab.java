package hoplab.cli.runtime;

import hoplab.Internal;
import hoplab.cli.io.Failure;
import hoplab.cli.plan.Fault;
import hoplab.cli.plan.FaultLedger;
import hoplab.cli.plan.Lab;
import hoplab.node.api.CapturedFrame;
import hoplab.node.api.Event;
import hoplab.node.api.Faults;
import hoplab.node.api.NodeReport;
import hoplab.node.api.ProbeResult;
import hoplab.node.api.Refusal;
import hoplab.node.api.Unsettled;
import hoplab.node.multicast.GroupReply;
import hoplab.node.multicast.GroupRequest;
import hoplab.router.net.Ipv4Address;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A connection to a lab that is up. Closing it leaves the lab running. */
public interface RunningLab extends AutoCloseable {
    /** What {@link #exec} runs when it is given no command. */
    List<String> SHELL = List.of("sh", "-c", "command -v bash >/dev/null && PS1='\\h# ' exec bash --norc; exec sh");

    Lab lab();

    /** The reports of the nodes that are running, by name. They are valid until the lab is next waited for. */
    Map<String, NodeReport> observe(NodeReport.Detail detail);

    /** One node's whole report, if it is running. */
    default Optional<NodeReport> observe(String node) {
        return Optional.ofNullable(observe(NodeReport.Detail.ALL).get(node));
    }

    /** The lab with each node as it is configured now. */
    @Internal
    default Lab configured() {
        return lab().withPlan(lab().plan().asConfigured(observe(NodeReport.Detail.LINKS)));
    }

    /** Empty unless the lab runs on several machines. */
    @Internal
    default Map<String, NodeLocation> locations() {
        return Map.of();
    }

    /** What the runtime has still to do to the lab by itself, such as moving a node. The lab cannot settle before. */
    @Internal
    default Optional<Unsettled> pendingChange() {
        return Optional.empty();
    }

    /** Returns once the lab has settled, and fails if that takes longer than the limit, by the lab's own clock. */
    void awaitSettled(Duration limit);

    /** The faults in force. */
    Faults faults();

    /** Returns once every node has carried out its part. */
    void apply(Faults faults);

    /** Makes or ends one fault. */
    default void inflict(Fault fault) {
        Faults before = faults();
        apply(Failure.parsing(() -> FaultLedger.after(lab().plan(), before, fault)));
    }

    /** Runs a console command that changes one of our routers, or an {@code ip} command in a host. */
    Refusal change(String router, List<String> words);

    /** Each running router's configuration, with the texts of its keys. */
    @Internal
    default Map<String, String> runningConfigs() {
        throw Failure.badInput("the configurations of this lab cannot be read");
    }

    /** Lets time pass on the lab's clock. */
    void pass(long millis);

    /** Sends one echo request from any node, and waits for its answer. */
    ProbeResult probe(String node, Ipv4Address destination, int ttl);

    /** Asks each of the hosts about groups, and gives the answers of those that run. */
    @Internal
    default Map<String, GroupReply> groups(List<String> hosts, GroupRequest request) {
        throw Failure.badInput("the hosts of this lab cannot join groups");
    }

    /** A number that no earlier burst in this lab has had. */
    @Internal
    default long nextBurstId() {
        return new SplittableRandom().nextLong(Long.MAX_VALUE);
    }

    /** Each node's events from its cursor on. {@link History} merges them. */
    Map<String, Event.Page> journals(Map<String, Long> cursors);

    /** Only a lab that is recorded has frames from its start. */
    Feed<CapturedFrame> capture(Set<Integer> segments, boolean fromStart);

    /** Runs a command in a node on this process's standard streams, and returns its exit code. */
    int exec(String node, List<String> command);

    @Override
    void close();

    default Feed<CapturedFrame> captureAll(boolean fromStart) {
        return capture(
                IntStream.range(0, lab().plan().segments().size()).boxed().collect(Collectors.toSet()), fromStart);
    }
}
