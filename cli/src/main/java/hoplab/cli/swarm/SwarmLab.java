package hoplab.cli.swarm;

import hoplab.cli.docker.Parallel;
import hoplab.cli.io.Failure;
import hoplab.cli.io.Interruption;
import hoplab.cli.io.Terminal;
import hoplab.cli.plan.Lab;
import hoplab.cli.plan.Plan;
import hoplab.cli.runtime.ContainerLab;
import hoplab.cli.runtime.NodeChannel;
import hoplab.cli.runtime.NodeLocation;
import hoplab.node.api.Faults;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.Request;
import hoplab.node.api.Unsettled;
import hoplab.node.swarm.ExecRequest;
import hoplab.node.swarm.NeighbourAddresses;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** A lab that runs on a swarm. */
final class SwarmLab extends ContainerLab {
    private static final long POLL_MILLIS = 100;

    private final SwarmApi api;
    private final SwarmSessions sessions;

    /** The tasks that ran when every node last knew where its neighbours were. */
    private volatile Set<String> wiredTasks = Set.of();

    /** {@code starting} says that this command starts the nodes, so they get longer to answer. */
    SwarmLab(SwarmApi api, Lab lab, boolean starting, Terminal terminal, Interruption interruption) {
        super(lab, terminal, interruption);
        this.api = api;
        sessions = new SwarmSessions(api, lab.plan(), starting, terminal, interruption);
    }

    SwarmSessions sessions() {
        return sessions;
    }

    @Override
    public <T> Map<String, T> ask(List<Request> requests, Class<T> type) {
        LabTasks tasks = sessions.tasks();
        Map<String, T> answers = new ConcurrentHashMap<>();
        Parallel.forEach(
                requests,
                request -> tasks.runningTask(request.node())
                        .flatMap(task -> sessions.ask(task, request, type))
                        .ifPresent(answer -> answers.put(request.node(), answer)));
        return new TreeMap<>(answers);
    }

    /** A node that has restarted together with the gateway has no copy, and gets one here. */
    @Override
    public Faults faults() {
        Collection<Faults> copies = copiesOfFaults();
        Faults latest = latest(copies);
        if (copies.stream().anyMatch(copy -> copy.version() < latest.version())) {
            apply(latest);
        }
        return latest;
    }

    /** The gateways get them first, so that a node which starts meanwhile cannot miss them. */
    @Override
    public void apply(Faults faults) {
        for (Task gateway : sessions.freshTasks().running(LabTasks.GATEWAY)) {
            sessions.ask(gateway, Request.faults(Request.ANY_NODE, faults), Faults.class);
        }
        super.apply(faults);
    }

    @Override
    public Map<String, NodeLocation> locations() {
        LabTasks tasks = sessions.tasks();
        Map<String, NodeLocation> locations = new LinkedHashMap<>();
        lab.plan().nodes().forEach(node -> locations.put(node.name(), tasks.locate(node.name())));
        return locations;
    }

    /** A node that cannot be placed counts as switched off. */
    @Override
    public Optional<Unsettled> pendingChange() {
        LabTasks tasks = sessions.tasks();
        for (NodeSpec node : lab.plan().nodes()) {
            if (tasks.isStarting(node.name())) {
                return Unsettled.waitingFor(node.name() + " is not running: "
                        + tasks.locate(node.name()).reason());
            }
        }
        Set<String> running = lab.plan().nodes().stream()
                .flatMap(node -> tasks.running(node.name()).stream())
                .map(Task::id)
                .collect(Collectors.toSet());
        if (running.equals(wiredTasks)) {
            return Optional.empty();
        }
        // The caller's reports may be older than the wiring, so it looks once more.
        Optional<Unsettled> unwired = missingTunnel(tasks);
        boolean moved = !wiredTasks.isEmpty();
        if (unwired.isEmpty()) {
            wiredTasks = running;
        }
        return unwired.or(() -> moved ? Optional.of(Unsettled.CHANGING) : Optional.empty());
    }

    @Override
    public int exec(String node, List<String> command) {
        shareNames(node);
        return api.engine().exec(sessions.gatewayContainer(), execLine(node, command, Terminal.isInteractive()));
    }

    /** A request that finds its node's machine lost is sent again to the node that Swarm starts in its place. */
    @Override
    public <T> T askOne(Request request, Class<T> type) {
        awaitStart(request.node());
        return Optional.ofNullable(ask(List.of(request), type).get(request.node()))
                .orElseGet(() -> {
                    awaitStart(request.node());
                    return super.askOne(request, type);
                });
    }

    /** Runs a command with no input or output. */
    boolean succeeds(String node, List<String> command) {
        return api.engine().succeeds(sessions.gatewayContainer(), execLine(node, command, false));
    }

    @Override
    public void close() {
        sessions.close();
    }

    private List<String> execLine(String node, List<String> command, boolean withTerminal) {
        Task task = awaitStart(node);
        return new ExecRequest(node, sessions.number(node), task.address(), command, withTerminal).commandLine();
    }

    /** Fails for a node that Swarm is not about to start. */
    private Task awaitStart(String node) {
        long start = System.nanoTime();
        LabTasks tasks = sessions.tasks();
        while (tasks.isStarting(node)
                && System.nanoTime() - start
                        < NodeChannel.startLimit(lab.plan()).toNanos()) {
            terminal.progress("Waiting for Swarm to start " + node);
            interruption.pause(POLL_MILLIS);
            tasks = sessions.tasks();
        }
        String reason = tasks.locate(node).reason();
        return tasks.runningTask(node).orElseThrow(() -> Failure.environment(node + " is not running: " + reason));
    }

    private Optional<Unsettled> missingTunnel(LabTasks tasks) {
        Map<String, NeighbourAddresses> known =
                askAll(Request.Verb.NEIGHBOURS, _ -> List.of(), NeighbourAddresses.class);
        for (List<Plan.Member> segment : lab.plan().members()) {
            List<Task> members = segment.stream()
                    .flatMap(member -> tasks.running(member.node().name()).stream())
                    .toList();
            for (Task from : members) {
                Map<Integer, String> addresses = known.getOrDefault(from.node(), new NeighbourAddresses(Map.of()))
                        .byNumber();
                for (Task to : members) {
                    if (!from.id().equals(to.id()) && !to.address().equals(addresses.get(sessions.number(to.node())))) {
                        return Unsettled.waitingFor(from.node() + " on " + tasks.machineName(from) + " has not reached "
                                + to.node() + " on " + tasks.machineName(to));
                    }
                }
            }
        }
        return Optional.empty();
    }
}
