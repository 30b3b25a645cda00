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
    /** Up to this many routes, a still is taken whenever something happens; beyond it, only on request. */
    private static final int SMALL_LAB_ROUTES = 3_000;

    private static final long POLL_NANOS = 200_000_000;
    private static final int POLLS_PER_CHECK = 10;

    final RunningLab running;
    final Topology topology;
    final Reel reel = new Reel(Reel.MAX_EVENTS);
    final Stills stills;
    final Expectations expectations;
    final long routes;
    private final List<StepResult> steps = new ArrayList<>();
    private final History history;
    private final Feed<CapturedFrame> frames;
    private final Mender mender;
    private long faultsVersion;
    private long missedMended;
    private long polls;
    private long lastMessageMillis;
    private long changes;
    private long changesAtStill = -1;
    private boolean closed;

    /** {@code lab} is the running one, with its file's description where that is known. */
    public Recording(RunningLab running, Lab lab, @Nullable Path expected) {
        this.running = running;
        topology = Topology.of(lab);
        routes = (long) lab.plan().routers().size() * prefixes().size();
        stills = new Stills(routes);
        expectations = new Expectations(lab, expected);
        history = new History(running);
        mender = new Mender(lab.plan(), reel);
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
            takeStill();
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
        reel.routes().forEach(event -> prefixes.add(requireNonNull(event.prefix())));
        return prefixes;
    }

    List<StepResult> steps() {
        return List.copyOf(steps);
    }

    long nowMillis() {
        return Math.max(history.nowMillis(), reel.lastMillis());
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
    Optional<Still> stillAt(long atMillis) {
        if (atMillis >= reel.lastMillis() && changes != changesAtStill && !isGone()) {
            return Optional.of(takeStill());
        }
        return stills.at(atMillis >= reel.lastMillis() && !isSmall() ? Long.MAX_VALUE : atMillis);
    }

    List<Still.Timer> timers(String router, long atMillis) {
        return isSmall() || isGone() || atMillis < nowMillis()
                ? stills.at(atMillis).map(still -> still.timers(router)).orElse(List.of())
                : Still.timers(running.observe(router).orElse(null), nowMillis());
    }

    synchronized void catchUp() {
        if (closed) {
            return;
        }
        takeEvents();
        List<Message> messages = frames.poll().stream()
                .flatMap(frame -> Message.of(frame, history.originMillis()).stream())
                .toList();
        messages.forEach(reel::add);
        boolean checkDue = running instanceof RemoteLab && polls++ % POLLS_PER_CHECK == 0;
        boolean news = changes != changesAtStill || checkDue || !messages.isEmpty() || isBeingDelivered();
        if ((isSmall() && news) || history.missed() > missedMended) {
            takeStill();
        }
        lastMessageMillis = messages.isEmpty() ? lastMessageMillis : nowMillis();
    }

    /** A message restarts timers when it arrives, which in virtual time is a round later. */
    private boolean isBeingDelivered() {
        return nowMillis() <= lastMessageMillis + 1;
    }

    Still takeStill() {
        long changesBefore = changes;
        Still still = Still.of(running, nowMillis());
        if (running instanceof RemoteLab) {
            takeEvents();
            still = new Still(nowMillis(), still.faults(), still.reports());
        }
        if (changes == changesBefore && (running instanceof RemoteLab || history.missed() > missedMended)) {
            mender.gaps(still.reports(), nowMillis()).forEach(this::add);
            missedMended = history.missed();
            changesBefore = changes;
        }
        stills.add(still, changesBefore != changesAtStill);
        changesAtStill = changesBefore;
        return still;
    }

    private boolean isSmall() {
        return routes <= SMALL_LAB_ROUTES;
    }

    private void takeEvents() {
        for (Event event : history.poll()) {
            add(event);
            switch (event.kind()) {
                case START, STOP -> mender.lostWith(event).forEach(this::add);
                case FAULT -> faultSeen(Long.parseLong(event.cause()), event.atMillis());
                case ROUTE, LINK -> {}
            }
        }
    }

    private void add(Event event) {
        reel.add(event);
        changes++;
    }

    private void faultSeen(long version, long atMillis) {
        Faults faults = running.faults();
        if (faults.version() == version) {
            noteFaults(faults, atMillis);
        } else if (version > faultsVersion) {
            reel.add(new Reel.Era(atMillis, null));
        }
    }

    private void noteFaults(Faults faults, long atMillis) {
        if (faults.version() != faultsVersion) {
            faultsVersion = faults.version();
            reel.add(new Reel.Era(atMillis, faults));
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
