package hoplab.cli.runtime;

import hoplab.Internal;
import hoplab.cli.io.Failure;
import hoplab.cli.io.Interruption;
import hoplab.cli.io.Terminal;
import hoplab.cli.io.Words;
import hoplab.cli.plan.Plan;
import hoplab.node.api.Faults;
import hoplab.node.api.HostNames;
import hoplab.node.api.Json;
import hoplab.node.api.NodeReport;
import hoplab.node.api.Request;
import hoplab.node.control.ControlChannel;
import hoplab.node.control.ControlException;
import hoplab.node.control.Hello;
import hoplab.node.control.Transport;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** The control channel to a node or to a lab's process, with the command's time limits and its messages. */
@Internal
public final class NodeChannel implements AutoCloseable {
    private static final Duration USUAL_LIMIT = Duration.ofSeconds(15);
    private static final Duration SHORTEST_LIMIT = Duration.ofSeconds(3);
    private static final Duration START_LIMIT = Duration.ofSeconds(60);
    /** The nodes share the machine's cores. */
    private static final Duration FOR_EACH_NODE = Duration.ofMillis(200);
    /** How long a node may itself wait, for an echo reply or for FRR. */
    private static final Duration NODE_WAIT = Duration.ofSeconds(5);

    private static final long QUIET_MILLIS = 2_000;

    private final ControlChannel channel;
    private final Plan plan;
    private final String peer;
    private final Interruption interruption;
    private boolean starting;

    /**
     * @param peer the far end in messages, as in "R1"
     * @param starting whether this command may just have started it
     */
    public NodeChannel(
            Transport.Connector connector,
            Plan plan,
            String peer,
            boolean starting,
            Terminal terminal,
            Interruption interruption) {
        this.plan = plan;
        this.peer = peer;
        this.starting = starting;
        this.interruption = interruption;
        channel = new ControlChannel(connector, plan.nodes().getFirst().name(), waitedMillis -> {
            interruption.check();
            if (waitedMillis > QUIET_MILLIS) {
                terminal.progress("Waiting for " + peer + " to answer (" + Words.seconds(waitedMillis) + ")");
            }
        });
    }

    /** How long a lab's processes may take to start. */
    public static Duration startLimit(Plan plan) {
        return START_LIMIT.plus(FOR_EACH_NODE.multipliedBy(plan.nodes().size()));
    }

    /** Returns the result's JSON. A node of an earlier release is asked only what it knows. */
    public String ask(Request request) throws ControlException {
        interruption.check();
        Hello hello = channel.hello(starting ? startLimit(plan) : limit());
        starting = false;
        if (hello.offers(request.verb())) {
            boolean waits =
                    request.verb() == Request.Verb.PROBE || !plan.suites().isEmpty();
            return channel.ask(request, waits ? limit().plus(NODE_WAIT) : limit());
        }
        if (request.verb() == Request.Verb.FAULTS && request.arguments().isEmpty()) {
            return Json.compact(Faults.NONE);
        }
        if (request.verb() == Request.Verb.NAMES) {
            return Json.compact(new HostNames(Map.of()));
        }
        if (request.verb() == Request.Verb.REPAIR) {
            boolean revived = hello.offers(Request.Verb.REVIVE)
                    && ask(new Request(Request.Verb.REVIVE, request.node(), List.of()))
                            .equals("true");
            return Json.compact(revived ? List.of("Started the program of " + request.node()) : List.of());
        }
        throw FirstRelease.cannot(plan.name());
    }

    /** Whether the far end carries out requests. A short {@code --timeout} proves no hang, and fails the command instead. */
    public boolean answers(String node) {
        try {
            ask(Request.report(node, NodeReport.Detail.LINKS));
            return true;
        } catch (ControlException e) {
            if (e.kind() == ControlException.Kind.TIMED_OUT && !limit().equals(usualLimit())) {
                throw explain(e, "Without --timeout, `lab up` waits longer and then restarts it.");
            }
            return e.kind() == ControlException.Kind.FAILED;
        }
    }

    /** {@code advice} follows where the far end is silent or gone. */
    public Failure explain(ControlException cause, String advice) {
        return Failure.environment(
                switch (cause.kind()) {
                    case FAILED -> cause.getMessage() + " (reported by " + peer + ")";
                    case TIMED_OUT ->
                        peer + " did not answer within "
                                + Words.seconds((starting ? startLimit(plan) : limit()).toMillis()) + ". " + advice;
                    case DISCONNECTED -> peer + " does not answer (" + cause.getMessage() + "). " + advice;
                });
    }

    @Override
    public void close() {
        channel.close();
    }

    private Duration usualLimit() {
        return USUAL_LIMIT.plus(FOR_EACH_NODE.multipliedBy(plan.nodes().size()));
    }

    private Duration limit() {
        Duration usual = usualLimit();
        return Duration.ofMillis(Math.clamp(
                interruption.timeout().orElse(usual).toMillis(), SHORTEST_LIMIT.toMillis(), usual.toMillis()));
    }
}
