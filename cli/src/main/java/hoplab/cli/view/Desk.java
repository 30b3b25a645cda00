package hoplab.cli.view;

import hoplab.cli.explain.Explanation;
import hoplab.cli.io.Failure;
import hoplab.cli.plan.Fault;
import hoplab.cli.plan.Plan;
import hoplab.cli.plan.Step;
import hoplab.cli.plan.Target;
import hoplab.cli.runtime.RunningLab;
import hoplab.cli.scenario.Player;
import hoplab.cli.scenario.StepResult;
import hoplab.cli.sim.SimLab;
import hoplab.cli.tables.ExpectedRow;
import hoplab.node.api.ProbeResult;
import hoplab.node.api.Values;
import hoplab.router.ip.ProbeAnswer;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Answers the live page's questions and carries out its orders, one at a time. Refusals are {@link Failure}s. */
public final class Desk {
    private static final int PING_TTL = 64;
    private static final int MAX_ADVANCE_MILLIS = 3_600_000;

    private record Data(String mode, Topology topology) {}

    private record TableDetails(
            List<RouteTimer> timers, @Nullable List<ExpectedRow> expected, Set<String> sources) {}

    private record Answer(long atMillis, Explanation value) {}

    private record Done(String text) {}

    private final Recording recording;
    private final RunningLab running;
    private final Plan plan;
    private final Consumer<Runnable> exclusively;
    private final Player player;
    private int stepsPlayed;

    /** {@code exclusively} runs a change while no other command makes one. */
    public Desk(Recording recording, Duration settleLimit, Consumer<Runnable> exclusively) {
        this.recording = recording;
        this.exclusively = exclusively;
        running = recording.running;
        plan = running.lab().plan();
        player = new Player(running, settleLimit);
    }

    String page() {
        return Page.html(new Data(running instanceof SimLab ? "virtual" : "live", recording.topology()), true);
    }

    /** The result is a value that no later event changes. */
    @Nullable
    Object answer(String question, Query query) {
        synchronized (recording) {
            return switch (question) {
                case "news" ->
                    HistoryUpdate.of(
                            recording,
                            new EventHistory.Cursor(
                                    query.number("generation"),
                                    query.count("events"),
                                    query.count("eras"),
                                    query.number("messages")),
                            nextStep().map(player::describe).orElse(null));
                case "sheet" ->
                    new TableDetails(
                            recording.timers(router(query), query.number("at")),
                            recording.expectations.of(
                                    router(query),
                                    recording
                                            .timeline
                                            .periodAt(query.number("at"))
                                            .faults(),
                                    query.number("at")),
                            recording.expectations.sourcesOf(router(query)));
                case "topology" -> recording.topology();
                case "why" -> why(router(query), Prefix.parse(query.text("prefix")), query.number("at"));
                default -> throw Failure.badInput("there is no question '" + question + "'");
            };
        }
    }

    Object obey(String order, Query query) {
        synchronized (recording) {
            if (recording.isGone()) {
                throw Failure.environment(plan.name() + " is no longer running");
            }
            String text = switch (order) {
                case "cut" -> inflict(new Fault.Cut(target(query), query.has("silent")));
                case "restore" -> inflict(new Fault.Restore(query.has("segment") ? target(query) : null));
                case "stop", "start" -> inflict(new Fault.Power(query.text("node"), order.equals("start")));
                case "cost" ->
                    inflict(new Fault.Cost(target(query), Values.number(query.text("cost"), 1, plan.maxCost())));
                case "ping" ->
                    ping(
                            plan.require(query.text("node")).name(),
                            running.configured()
                                    .plan()
                                    .addressOf(query.text("to").strip()));
                case "advance" -> advance(Math.min(query.count("millis"), MAX_ADVANCE_MILLIS));
                case "scenario" -> playStep();
                default -> throw Failure.badInput("there is no order '" + order + "'");
            };
            recording.catchUp();
            return new Done(text);
        }
    }

    private String router(Query query) {
        return plan.requireTable(query.text("router")).name();
    }

    private Target target(Query query) {
        return Target.of(plan, List.of(query.text("segment")));
    }

    private @Nullable Answer why(String router, Prefix prefix, long atMillis) {
        return recording
                .snapshotAt(atMillis)
                .map(snapshot -> new Answer(
                        snapshot.atMillis(),
                        snapshot.why(plan, recording.timeline).explain(router, prefix)))
                .orElse(null);
    }

    private String inflict(Fault fault) {
        exclusively.accept(() -> running.inflict(fault));
        return fault.describe(plan);
    }

    private String ping(String from, Ipv4Address to) {
        if (running.faults().stopped().contains(from)) {
            throw Failure.badInput(from + " is stopped");
        }
        ProbeResult result = running.probe(from, to, PING_TTL);
        ProbeAnswer answer = result.answer();
        return "ping from " + from + " to " + to + ": "
                + (answer == null
                        ? "no answer"
                        : answer.kind() == ProbeAnswer.Kind.REPLY
                                ? "reply in " + BigDecimal.valueOf(result.microseconds() / 100, 1) + " ms"
                                : recording
                                                .expectations
                                                .latest()
                                                .owners()
                                                .getOrDefault(
                                                        answer.from(),
                                                        answer.from().toString())
                                        + " says "
                                        + Values.word(answer.kind()).replace('-', ' '));
    }

    /** Stops early at a change, so that a fault made next falls where the viewer is looking. */
    private String advance(long millis) {
        if (!(running instanceof SimLab virtual)) {
            throw Failure.badInput("only virtual time can be moved on");
        }
        long changes = recording.changes();
        virtual.passUntil(millis, () -> recording.changes() != changes);
        return "";
    }

    private Optional<Step> nextStep() {
        return running instanceof SimLab
                ? running.lab().script().steps().stream().skip(stepsPlayed).findFirst()
                : Optional.empty();
    }

    private String playStep() {
        Step step = nextStep().orElseThrow(() -> Failure.badInput("the scenario has no further step"));
        StepResult result = player.play(step, running.lab().script().lines().get(stepsPlayed++));
        recording.note(result);
        return result.step()
                + (result.result().equals("done") ? "" : ": " + result.result())
                + (result.detail().isEmpty() ? "" : ", " + result.detail());
    }
}
