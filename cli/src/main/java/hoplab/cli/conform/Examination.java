package hoplab.cli.conform;

import static java.util.Objects.requireNonNull;

import hoplab.cli.io.Failure;
import hoplab.cli.io.Interruption;
import hoplab.cli.io.Terminal;
import hoplab.cli.io.Words;
import hoplab.cli.plan.Lab;
import hoplab.cli.plan.Plan;
import hoplab.cli.plan.Script;
import hoplab.cli.plan.Wiring;
import hoplab.cli.runtime.LabRuntime;
import hoplab.cli.runtime.RemoteLab;
import hoplab.cli.runtime.RunningLab;
import hoplab.node.api.NodeSpec;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Gatherers;
import java.util.stream.IntStream;

/** Runs checks side by side. Each has its own copy of the router, joined to nothing but the tester. */
public record Examination(
        Subject subject, LabRuntime runtime, Path folder, Terminal terminal, Interruption interruption) {
    private static final long TURN_MILLIS = 15;

    /** The labs are parts of one, which has this name while it runs. */
    public static String labName() {
        return "conform-" + ProcessHandle.current().pid();
    }

    public Results run(List<Check> checks, int atOnce) {
        Map<String, Result> results = new HashMap<>();
        checks.forEach(check -> subject.obstacle(check)
                .ifPresent(reason -> results.put(check.id(), Result.of(check, CheckEnded.skip(reason), 0, List.of()))));
        List<Check> possible = checks.stream()
                .filter(check -> !results.containsKey(check.id()))
                .toList();
        if (possible.isEmpty()) {
            throw Failure.badInput("none of these checks can run: "
                    + requireNonNull(results.get(checks.getFirst().id())).found());
        }
        for (List<Check> batch :
                possible.stream().gather(Gatherers.windowFixed(atOnce)).toList()) {
            RunningLab running = runtime.up(lab(batch), _ -> {});
            try (running) {
                sit(batch, (RemoteLab) running).forEach(result -> results.put(result.id(), result));
            } finally {
                runtime.down(labName());
            }
        }
        List<Result> all = checks.stream()
                .map(check -> requireNonNull(results.get(check.id())))
                .toList();
        return new Results(subject.name(), all.stream().noneMatch(Result::breaksMust), all);
    }

    private Lab lab(List<Check> checks) {
        List<NodeSpec> nodes = new ArrayList<>(List.of(TesterConnection.tester(checks.size())));
        checks.forEach(check -> nodes.add(subject.node(check, (nodes.size() - 1) * TestPeer.PORTS)));
        List<String> segments = IntStream.range(0, checks.size() * TestPeer.PORTS)
                .mapToObj(segment -> "wire" + segment)
                .toList();
        return new Lab(
                new Plan(labName(), segments, nodes),
                Path.of("").toAbsolutePath(),
                Wiring.DIRECT,
                Subject.SECRETS,
                Script.NONE,
                false);
    }

    private List<Result> sit(List<Check> checks, RemoteLab running) {
        TesterConnection connection = new TesterConnection(running);
        AtomicInteger starting = new AtomicInteger(checks.size());
        List<CompletableFuture<Result>> runs = IntStream.range(0, checks.size())
                .mapToObj(lab -> {
                    Check check = checks.get(lab);
                    CheckRun run = new CheckRun(
                            check, connection.plug(lab), subject.timersFor(check), () -> running.output(check.id()));
                    return CompletableFuture.supplyAsync(
                            () -> {
                                try {
                                    run.awaitFirstWord();
                                    starting.decrementAndGet();
                                    Result result = run.play(() -> starting.get() == 0);
                                    return result.failed() ? run.document(result, folder) : result;
                                } finally {
                                    connection.unplug(lab);
                                }
                            },
                            Thread.ofVirtual()::start);
                })
                .toList();
        try {
            for (long done = 0;
                    done < checks.size();
                    done = runs.stream().filter(CompletableFuture::isDone).count()) {
                terminal.progress(
                        starting.get() > 0
                                ? "Waiting for " + Words.count(starting.get(), "router") + " to speak"
                                : "Checking: " + done + " of " + checks.size() + " done");
                connection.turn();
                interruption.pause(TURN_MILLIS);
            }
            return runs.stream().map(CompletableFuture::join).toList();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        } finally {
            connection.close();
        }
    }
}
