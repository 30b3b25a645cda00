package hoplab.cli.scenario;

import hoplab.cli.io.Failure;
import hoplab.cli.io.Words;
import hoplab.cli.plan.Fault;
import hoplab.cli.plan.Script;
import hoplab.cli.plan.StateCheck;
import hoplab.cli.plan.Step;
import hoplab.cli.runtime.History;
import hoplab.cli.runtime.RunningLab;
import hoplab.node.api.Event;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Plays steps one after the other. A failed check lets the run go on; a lab that does not settle ends it. */
public final class Player {
    private static final long MIN_RETRY_MILLIS = 50;

    private final RunningLab running;
    private final Duration settleLimit;
    private final History history;
    private final Checks checks;
    private final List<Event> sinceFault = new ArrayList<>();
    private long faultMillis;
    private boolean ended;
    private boolean unsettled;

    public Player(RunningLab running, Duration settleLimit) {
        this.running = running;
        this.settleLimit = settleLimit;
        this.history = new History(running);
        this.checks = new Checks(running);
    }

    /** The first {@code count} steps of the script. */
    public List<StepResult> play(Script script, int count, Consumer<StepResult> listener) {
        List<StepResult> results = new ArrayList<>();
        for (int number = 0; number < Math.min(count, script.steps().size()); number++) {
            results.add(play(script.steps().get(number), script.lines().get(number)));
            listener.accept(results.getLast());
        }
        return results;
    }

    public String describe(Step step) {
        return StepText.of(step, running.lab().plan());
    }

    public StepResult play(Step step, int line) {
        long startMillis = catchUp();
        String text = describe(step);
        if (ended) {
            return new StepResult(line, text, "skip", startMillis / 1_000.0, 0, "", null);
        }
        if (step instanceof Step.Inflict || step instanceof Step.Configure) {
            sinceFault.clear();
            faultMillis = startMillis;
            unsettled = true;
        }
        Checks.Outcome outcome = perform(step);
        double seconds = (catchUp() - startMillis) / 1_000.0;
        if (step instanceof Step.Settle && outcome == null) {
            List<Event> changes = sinceFault.stream()
                    .filter(event -> event.kind() == Event.Kind.ROUTE)
                    .toList();
            long settleMillis = changes.isEmpty() ? 0 : changes.getLast().atMillis() - faultMillis;
            String detail = changes.isEmpty()
                    ? "no route changed"
                    : Words.count(changes.size(), "route change") + " in " + Words.seconds(settleMillis);
            return new StepResult(line, text, "pass", startMillis / 1_000.0, seconds, detail, settleMillis / 1_000.0);
        }
        return new StepResult(
                line,
                text,
                outcome != null && !outcome.holds() ? "fail" : outcome != null && step.isCheck() ? "pass" : "done",
                startMillis / 1_000.0,
                seconds,
                outcome == null ? "" : outcome.detail(),
                null);
    }

    /** Null for a step that has nothing to report. */
    private Checks.@Nullable Outcome perform(Step step) {
        switch (step) {
            case Step.Inflict(Fault fault) -> running.inflict(fault);
            case Step.Pause(long millis) -> running.pass(millis);
            case Step.Configure configure -> {
                return configure(configure);
            }
            case Step.Settle(long withinMillis) -> {
                return settle(withinMillis == 0 ? settleLimit : Duration.ofMillis(withinMillis));
            }
            case Step.ExpectRoute route -> {
                return retry(
                        route.withinMillis(),
                        () -> checks.route(route, sinceFault, unsettled && route.withinMillis() == 0));
            }
            case Step.ExpectConfig check -> {
                return new ConfigChecks(running.configured().plan(), running.faults()).check(check);
            }
            case Step.ExpectTables(Path folder, long withinMillis) -> {
                return retry(withinMillis, () -> checks.tables(folder));
            }
            case Step.ExpectState(StateCheck check, long withinMillis) -> {
                return retry(withinMillis, () -> checks.state(check));
            }
            case Step.Membership membership -> {
                return new GroupSteps(running).change(membership);
            }
            case Step.Send send -> {
                return retry(send.withinMillis(), () -> new GroupSteps(running).send(send));
            }
            case Step.Probe probe -> {
                return retry(probe.withinMillis(), () -> checks.probe(probe));
            }
        }
        return null;
    }

    private Checks.@Nullable Outcome configure(Step.Configure step) {
        for (String router : step.routers()) {
            String refusal = running.faults().stopped().contains(router)
                    ? "it is stopped"
                    : running.change(router, step.words()).reason();
            if (refusal != null) {
                ended = true;
                return new Checks.Outcome(false, router + " refuses: " + refusal);
            }
        }
        return null;
    }

    private Checks.@Nullable Outcome settle(Duration limit) {
        try {
            running.awaitSettled(limit);
            unsettled = false;
            return null;
        } catch (Failure e) {
            if (e.exitCode() != Failure.CHECK_FAILED) {
                throw e;
            }
            ended = true;
            return new Checks.Outcome(false, e.getMessage());
        }
    }

    private Checks.Outcome retry(long withinMillis, Supplier<Checks.Outcome> check) {
        long startMillis = catchUp();
        while (true) {
            Checks.Outcome outcome = check.get();
            long waitedMillis = catchUp() - startMillis;
            if (outcome.holds() || waitedMillis >= withinMillis) {
                return outcome;
            }
            running.pass(Math.min(withinMillis - waitedMillis, Math.max(MIN_RETRY_MILLIS, waitedMillis / 50)));
            catchUp();
        }
    }

    /** Returns the time. */
    private long catchUp() {
        sinceFault.addAll(history.poll());
        return history.nowMillis();
    }
}
