package hoplab.cli.view;

import static java.util.Objects.requireNonNull;

import hoplab.cli.io.Failure;
import hoplab.cli.plan.Lab;
import hoplab.cli.runtime.Feed;
import hoplab.cli.runtime.History;
import hoplab.cli.runtime.RemoteLab;
import hoplab.cli.runtime.RunningLab;
import hoplab.cli.scenario.StepResult;
import hoplab.cli.sim.SimLab;
import hoplab.node.api.CapturedFrame;
import hoplab.node.api.Event;
import hoplab.node.api.Faults;
import hoplab.router.net.Prefix;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Follows a running lab from now on. It only reads the nodes' bounded buffers, so no router waits for it. */
public final class Recording implements AutoCloseable {
    /** Up to this many routes, a snapshot is taken whenever something happens; beyond it, only on request. */
    private static final int SMALL_LAB_ROUTES = 3_000;

    private static final long POLL_NANOS = 200_000_000;
    private static final int POLLS_PER_CHECK = 10;

    final RunningLab running;
    final Topology topology;
    final EventHistory timeline = new EventHistory(EventHistory.MAX_EVENTS);
    final SnapshotStore snapshots;
    final Expectations expectations;
    final long routes;
    private final List<StepResult> steps = new ArrayList<>();
    private final History history;
    private final Feed<CapturedFrame> frames;
    private final HistoryReconciler reconciler;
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
        topology = Topology.of(lab);
        routes = (long) lab.plan().routers().size() * prefixes().size();
        snapshots = new SnapshotStore(routes);
        expectations = new Expectations(lab, expected);
        history = new History(running);
        reconciler = new HistoryReconciler(lab.plan(), timeline);
        frames = running.captureAll(lab.recorded());
        catchUp();
        noteFaults(running.faults(), history.nowMillis());
        if (running instanceof SimLab virtual) {
            virtual.afterEachRound(this::catchUp);
        } else {
            Thread.ofPlatform().daemon().name("recording").start(this::follow);
        }
    }

    public synchronized void note(StepResult step) {
        steps.add(step);
        if (!isSmall() && !step.result().equals("done")) {
            takeSnapshot();
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
    }

    /** Those of the lab's interfaces, and any other that a router has had. */
    SortedSet<Prefix> prefixes() {
        SortedSet<Prefix> prefixes = new TreeSet<>();
        topology.nodes().forEach(node -> node.ports().forEach(port -> prefixes.add(port.subnet())));
        timeline.routes().forEach(event -> prefixes.add(requireNonNull(event.prefix())));
        return prefixes;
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

    List<RouteTimer> timers(String router, long atMillis) {
        return isSmall() || isGone() || atMillis < nowMillis()
                ? snapshots
                        .at(atMillis)
                        .map(snapshot -> snapshot.timers(router))
                        .orElse(List.of())
                : LabSnapshot.timers(running.observe(router).orElse(null), nowMillis());
    }

    synchronized void catchUp() {
        if (closed) {
            return;
        }
        takeEvents();
        List<Message> messages = frames.poll().stream()
                .flatMap(frame -> Message.of(frame, history.originMillis()).stream())
                .toList();
        messages.forEach(timeline::add);
        boolean checkDue = running instanceof RemoteLab && polls++ % POLLS_PER_CHECK == 0;
        boolean news = changes != changesAtSnapshot || checkDue || !messages.isEmpty() || isBeingDelivered();
        if ((isSmall() && news) || history.missed() > missedReconciled) {
            takeSnapshot();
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
        snapshots.add(snapshot, changesBefore != changesAtSnapshot);
        changesAtSnapshot = changesBefore;
        return snapshot;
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
                case ROUTE, LINK -> {}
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
