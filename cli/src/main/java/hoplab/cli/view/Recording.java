package hoplab.cli.view;

import static java.util.Objects.requireNonNull;

import hoplab.cli.explain.Snapshot;
import hoplab.cli.io.Failure;
import hoplab.cli.overlay.MapView;
import hoplab.cli.plan.Lab;
import hoplab.cli.plan.Plan;
import hoplab.cli.runtime.Feed;
import hoplab.cli.runtime.History;
import hoplab.cli.runtime.RemoteLab;
import hoplab.cli.runtime.RunningLab;
import hoplab.cli.scenario.StepResult;
import hoplab.cli.sim.SimLab;
import hoplab.node.api.CapturedFrame;
import hoplab.node.api.Event;
import hoplab.node.api.Faults;
import hoplab.node.api.NodeReport;
import hoplab.router.net.Prefix;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows a running lab from now on. It only reads the nodes' bounded buffers, so no router waits for it. */
public final class Recording implements AutoCloseable {
    /** {@code readMillis} is null for timers that hold at the moment that was asked for. */
    record Timers(List<RouteTimer> routes, @Nullable Long readMillis) {}

    /** Up to this many routes, a snapshot is taken whenever something happens; beyond it, only on request. */
    private static final int SMALL_LAB_ROUTES = 3_000;

    private static final long POLL_NANOS = 200_000_000;
    private static final int POLLS_PER_CHECK = 10;

    final RunningLab running;
    final Lab lab;
    final EventHistory timeline = new EventHistory(EventHistory.MAX_EVENTS);
    final SnapshotStore snapshots;
    final Expectations expectations;
    final long routes;
    private final List<StepResult> steps = new ArrayList<>();
    private final History history;
    private final Feed<CapturedFrame> frames;
    private final HistoryReconciler reconciler;
    private Topology topology;
    private int topologyVersion;
    private long faultsVersion;
    private long missedReconciled;
    private long polls;
    private long lastMessageMillis;
    private long changes;
    private long changesAtSnapshot = -1;
    private boolean closed;

    /** {@code lab} is the running one, with its file's description where that is known. */
    public Recording(RunningLab running, Lab lab, @Nullable Path expected) {
        this.running = running;
        this.lab = lab;
        topology = Topology.of(lab);
        routes = (long) lab.plan().routers().size() * prefixes().size();
        snapshots = new SnapshotStore(routes);
        expectations = new Expectations(lab.plan(), expected);
        history = new History(running);
        reconciler = new HistoryReconciler(lab.plan(), timeline);
        frames = running.captureAll(lab.recorded());
        catchUp();
        noteFaults(running.faults(), history.nowMillis());
        noteConfiguration(running.observe(NodeReport.Detail.LINKS));
        if (running instanceof SimLab virtual) {
            virtual.afterEachRound(this::catchUp);
        } else {
            Thread.ofPlatform().daemon().name("recording").start(this::follow);
        }
    }

    public synchronized void note(StepResult step) {
        steps.add(step);
        noteConfiguration(running.observe(NodeReport.Detail.LINKS));
        if (!isSmall() && !step.result().equals("done")) {
            takeSnapshot();
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
    }

    /** Those of the lab's interfaces, and any other that a router has had. */
    NavigableSet<Prefix> prefixes() {
        NavigableSet<Prefix> prefixes = new TreeSet<>();
        topology.nodes()
                .forEach(node -> node.ports().stream()
                        .flatMap(port -> Stream.ofNullable(port.subnet()))
                        .forEach(prefixes::add));
        timeline.routes().forEach(event -> prefixes.add(requireNonNull(event.prefix())));
        return prefixes;
    }

    /** With each node as it is configured now. */
    Topology topology() {
        return topology;
    }

    /** Grows with each change of the configuration. */
    int topologyVersion() {
        return topologyVersion;
    }

    List<StepResult> steps() {
        return List.copyOf(steps);
    }

    long nowMillis() {
        return Math.max(history.nowMillis(), timeline.lastMillis());
    }

    /** Grows with every event. */
    long changes() {
        return changes;
    }

    /** Whether no node answers any more. */
    boolean isGone() {
        return closed || history.isSilent();
    }

    /** The latest one by then. For the present it is taken anew, unless nothing has changed. */
    Optional<LabSnapshot> snapshotAt(long atMillis) {
        if (atMillis >= timeline.lastMillis() && changes != changesAtSnapshot && !isGone()) {
            return Optional.of(takeSnapshot());
        }
        // Only a small lab in virtual time has a snapshot from the very moment of its last change.
        boolean exact = isSmall() && running instanceof SimLab;
        return snapshots.at(atMillis >= timeline.lastMillis() && !exact ? Long.MAX_VALUE : atMillis);
    }

    /**
     * The lab's state for a moment. A large lab keeps too few snapshots to show its past, so it gives its present. In virtual
     * time that is read from the routers themselves, and is valid only while this object is locked.
     */
    LabSnapshot stateAt(long atMillis) {
        if (!isSmall() && running instanceof SimLab) {
            return new LabSnapshot(nowMillis(), running.faults(), running.observe(NodeReport.Detail.ALL));
        }
        return snapshotAt(isSmall() ? atMillis : nowMillis())
                .or(() -> snapshots.at(Long.MAX_VALUE))
                .orElseGet(this::takeSnapshot);
    }

    List<MapView> views(LabSnapshot state) {
        return MapView.all(new Snapshot(
                withSilentNodes(expectations.planAt(state.atMillis()), state.reports()),
                state.faults(),
                state.reports()));
    }

    /** Whether no event lies between the two moments. */
    boolean isSameState(LabSnapshot state, long atMillis) {
        return timeline.firstAfter(Math.min(state.atMillis(), atMillis)) > Math.max(state.atMillis(), atMillis);
    }

    /** A large lab has only its present timers. */
    Timers timers(String router, long atMillis) {
        if (isSmall() || isGone()) {
            return new Timers(
                    snapshots
                            .at(atMillis)
                            .map(snapshot -> snapshot.timers(router))
                            .orElse(List.of()),
                    null);
        }
        return new Timers(LabSnapshot.timers(running.observe(router).orElse(null), nowMillis()), nowMillis());
    }

    /** After a command that may have changed a node, though it has caused no event. */
    synchronized void noteCommand() {
        if (running instanceof RemoteLab) {
            // The next poll looks, so that a pasted configuration does not wait for a snapshot after each line.
            polls = 0;
            return;
        }
        catchUp();
        if (isSmall()) {
            takeSnapshot();
        } else {
            noteConfiguration(running.observe(NodeReport.Detail.LINKS));
        }
    }

    synchronized void catchUp() {
        if (closed) {
            return;
        }
        takeEvents();
        List<Message> messages = frames.poll().stream()
                .map(frame -> Message.of(frame, history.originMillis()))
                .toList();
        messages.forEach(timeline::add);
        boolean checkDue = running instanceof RemoteLab && polls++ % POLLS_PER_CHECK == 0;
        boolean news = changes != changesAtSnapshot || checkDue || !messages.isEmpty() || isBeingDelivered();
        if ((isSmall() && news) || history.missed() > missedReconciled) {
            takeSnapshot();
        } else if (checkDue) {
            noteConfiguration(running.observe(NodeReport.Detail.LINKS));
        }
        lastMessageMillis = messages.isEmpty() ? lastMessageMillis : nowMillis();
    }

    /** A message restarts timers when it arrives, which in virtual time is a round later. */
    private boolean isBeingDelivered() {
        return nowMillis() <= lastMessageMillis + 1;
    }

    LabSnapshot takeSnapshot() {
        long changesBefore = changes;
        LabSnapshot snapshot = LabSnapshot.of(running, nowMillis());
        if (running instanceof RemoteLab) {
            takeEvents();
            snapshot = new LabSnapshot(nowMillis(), snapshot.faults(), snapshot.reports());
        }
        if (changes == changesBefore && (running instanceof RemoteLab || history.missed() > missedReconciled)) {
            reconciler.gaps(snapshot.reports(), nowMillis()).forEach(this::add);
            missedReconciled = history.missed();
            changesBefore = changes;
        }
        noteConfiguration(snapshot.reports());
        snapshots.add(snapshot, changesBefore != changesAtSnapshot);
        changesAtSnapshot = changesBefore;
        return snapshot;
    }

    /** It counts from the last event, which the change has most likely caused. */
    private void noteConfiguration(Map<String, NodeReport> reports) {
        Plan plan = withSilentNodes(expectations.latest(), reports).asConfigured(reports);
        if (expectations.note(plan, running instanceof SimLab ? nowMillis() : timeline.lastMillis())) {
            topology = Topology.of(lab.withPlan(plan));
            topologyVersion++;
        }
    }

    /** The lab file's plan, but a node that does not answer is as it was last known. */
    private Plan withSilentNodes(Plan known, Map<String, NodeReport> reports) {
        Plan plan = running.lab().plan();
        return reports.size() == plan.nodes().size()
                ? plan
                : new Plan(
                        plan.name(),
                        plan.segments(),
                        plan.nodes().stream()
                                .map(node -> reports.containsKey(node.name()) ? node : known.node(node.name()))
                                .toList());
    }

    private boolean isSmall() {
        return routes <= SMALL_LAB_ROUTES;
    }

    private void takeEvents() {
        for (Event event : history.poll()) {
            add(event);
            switch (event.kind()) {
                case START, STOP -> reconciler.lostWith(event).forEach(this::add);
                case FAULT -> faultSeen(Long.parseLong(event.cause()), event.atMillis());
                case ROUTE, LINK, NEIGHBOUR -> {}
            }
        }
    }

    private void add(Event event) {
        timeline.add(event);
        changes++;
    }

    private void faultSeen(long version, long atMillis) {
        Faults faults = running.faults();
        if (faults.version() == version) {
            noteFaults(faults, atMillis);
        } else if (version > faultsVersion) {
            timeline.add(new EventHistory.FaultPeriod(atMillis, null));
        }
    }

    private void noteFaults(Faults faults, long atMillis) {
        if (faults.version() != faultsVersion) {
            faultsVersion = faults.version();
            timeline.add(new EventHistory.FaultPeriod(atMillis, faults));
        }
    }

    private void follow() {
        try {
            while (isOpen()) {
                LockSupport.parkNanos(POLL_NANOS);
                catchUp();
            }
        } catch (Failure _) {
            // The lab has gone. What is recorded can still be shown.
            close();
        }
    }

    private synchronized boolean isOpen() {
        return !closed;
    }
}
