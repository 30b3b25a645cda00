package hoplab.cli.labfile;

import hoplab.cli.io.Spelling;
import hoplab.cli.plan.Fault;
import hoplab.cli.plan.FaultLedger;
import hoplab.cli.plan.Plan;
import hoplab.cli.plan.Script;
import hoplab.cli.plan.Step;
import hoplab.node.api.Faults;
import hoplab.node.api.Impairment;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.Values;
import hoplab.node.config.RouterControl;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Reads {@code scenario:}, once the network is known to be sound. */
final class ScenarioReader {
    private static final List<String> VERBS = List.of(
            "cut", "restore", "stop", "start", "cost", "impair", "configure", "wait", "expect", "ping", "traceroute");
    private static final List<String> PLACES = List.of("between", "segment", "router", "interface");

    private final Plan plan;

    private ScenarioReader(Plan plan) {
        this.plan = plan;
    }

    static Script read(Plan plan, Fields lab) {
        List<Step> steps = new ArrayList<>();
        List<Integer> lines = new ArrayList<>();
        ScenarioReader reader = new ScenarioReader(plan);
        lab.ifPresent("scenario", scenario -> {
            for (Value item : scenario.items("a list of steps")) {
                int before = steps.size();
                try {
                    reader.readStep(item, steps::add);
                } catch (IllegalArgumentException e) {
                    item.error(String.valueOf(e.getMessage()));
                }
                lines.addAll(Collections.nCopies(steps.size() - before, item.line()));
            }
        });
        Value description = lab.get("description");
        return new Script(
                description == null || description.isBlank()
                        ? ""
                        : String.valueOf(description.prose().text("text")).strip(),
                lab.parse("seed", "a number", ScenarioReader::seed),
                steps,
                lines);
    }

    private static long seed(String text) {
        if (!text.matches("-?\\d{1,18}")) {
            throw new IllegalArgumentException("expected a whole number, but found '" + text + "'");
        }
        return Long.parseLong(text);
    }

    private void readStep(Value item, Consumer<Step> steps) {
        List<Value.Entry> entries = item.entries("a step such as `cut: [R1, R2]`");
        Value.Entry verb = entries.stream()
                .filter(entry -> VERBS.contains(entry.keyword()))
                .findFirst()
                .orElse(null);
        if (verb == null) {
            if (item.isMap() || item.isBlank()) {
                item.error("a step is one of " + String.join(", ", VERBS) + "."
                        + entries.stream()
                                .limit(1)
                                .map(entry -> Spelling.hint(entry.name(), VERBS))
                                .collect(Collectors.joining()));
            }
            return;
        }
        StepFields step = new StepFields(plan, verb, entries);
        CheckReader checks = new CheckReader(plan, step);
        Consumer<Fault> faults = fault -> {
            FaultLedger.after(plan, Faults.NONE, fault);
            steps.accept(new Step.Inflict(fault));
        };
        switch (verb.keyword()) {
            case "cut" -> {
                Fields fields = step.fields(PLACES, "silent");
                boolean silent = fields.parse("silent", "true or false", Values::onOrOff, false);
                faults.accept(new Fault.Cut(step.target(fields), silent));
            }
            case "restore" -> {
                Fields fields = step.fields(PLACES);
                faults.accept(new Fault.Restore(step.words().equals(List.of("all")) ? null : step.target(fields)));
            }
            case "stop", "start" ->
                step.nodes(step.fields(List.of("router", "node")))
                        .forEach(node -> faults.accept(
                                new Fault.Power(node, verb.keyword().equals("start"))));
            case "cost" -> {
                Fields fields = step.fields(PLACES, "cost");
                if (fields.get("cost") == null) {
                    throw new IllegalArgumentException(
                            "'cost' is missing: write it as `cost: {between: [R1, R2], cost: 5}`");
                }
                int cost = fields.parse("cost", "a number", text -> Values.number(text, 1, plan.maxCost()), 1);
                faults.accept(new Fault.Cost(step.target(fields), cost));
            }
            case "impair" -> faults.accept(new Fault.Impair(impairment(step)));
            case "configure" -> steps.accept(configure(step.fields(List.of("routers", "command"))));
            case "wait" -> steps.accept(checks.readWait());
            case "expect" -> checks.readExpect().ifPresent(steps);
            default -> checks.readProbe(verb.keyword().equals("traceroute")).ifPresent(steps);
        }
    }

    private static Impairment impairment(StepFields step) {
        Fields fields = step.fields(PLACES, "from", "loss", "delay", "jitter", "duplicate");
        return new Impairment(
                step.target(fields).requireSegment(),
                fields.parse("from", "a node", name -> name),
                fields.parse("loss", "a share", Fault::share, 0.0),
                fields.parse("delay", "a time", Values::millis, 0L),
                fields.parse("jitter", "a time", Values::millis, 0L),
                fields.parse("duplicate", "a share", Fault::share, 0.0));
    }

    private Step configure(Fields fields) {
        fields.require("command");
        List<String> words = List.of(fields.parse("command", "a console command", String::strip, "clear arp")
                .split("\\s+", -1));
        if (!RouterControl.VERBS.contains(words.getFirst())) {
            throw new IllegalArgumentException(
                    "the command must start with one of " + String.join(", ", RouterControl.VERBS));
        }
        Value named = fields.get("routers");
        List<String> routers = named == null
                ? plan.nodes().stream()
                        .filter(NodeSpec::isOurRouter)
                        .map(NodeSpec::name)
                        .toList()
                : named.parseEach("a router", name -> {
                    if (!plan.require(name).isOurRouter()) {
                        throw new IllegalArgumentException(name + " is not one of Hoplab's own routers");
                    }
                    return name;
                });
        return new Step.Configure(routers, words);
    }
}
