package hoplab.cli.sweep;

import static java.util.Objects.requireNonNull;

import hoplab.cli.plan.Plan;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.Values;
import hoplab.node.config.ConfigEditor;
import hoplab.node.config.RouterOption;
import hoplab.router.RouterConfig;
import hoplab.router.rip.RipSettings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Options that every router is given before the failure, as pairs of a name and a value. None is the lab as written. */
public record Variant(List<Map.Entry<String, String>> options) {
    public static final Variant AS_WRITTEN = new Variant(List.of());

    public static final String EACH_USUAL = "usual";
    private static final List<String> USUAL = List.of("split-horizon", "triggered-updates", "hold-down");

    /**
     * Each word is {@code OPTION} or {@code OPTION=A,B}, and all their combinations are tried. {@link #EACH_USUAL} tries the
     * usual options one at a time. Throws {@link IllegalArgumentException} with a message for the user.
     */
    public static List<Variant> parse(List<String> words, Plan plan) {
        if (words.equals(List.of(EACH_USUAL))) {
            return USUAL.stream()
                    .flatMap(option -> parse(List.of(option), plan).stream())
                    .toList();
        }
        List<Variant> variants = List.of(AS_WRITTEN);
        for (String word : words) {
            String[] parts = word.split("=", 2);
            List<String> values = parts.length == 2 ? List.of(parts[1].split(",", -1)) : usualValues(parts[0], plan);
            variants = variants.stream()
                    .flatMap(variant -> values.stream().map(value -> variant.with(parts[0], value)))
                    .toList();
        }
        variants.forEach(variant -> variant.appliedTo(plan));
        return variants;
    }

    /** The routers with these options. It throws as {@link #parse} does. */
    List<NodeSpec> appliedTo(Plan plan) {
        return plan.routers().stream()
                .map(router -> {
                    RouterConfig config = requireNonNull(router.router());
                    for (List<String> command : commands()) {
                        config = new ConfigEditor(new HashMap<>()).set(config, command.subList(1, command.size()));
                    }
                    return new NodeSpec(router.name(), router.links(), config, null, router.software());
                })
                .toList();
    }

    public String name() {
        return options.isEmpty()
                ? "as written"
                : options.stream().map(Object::toString).collect(Collectors.joining(" "));
    }

    /** For the console. */
    List<List<String>> commands() {
        return options.stream()
                .map(option -> Values.words(RouterOption.values()).contains(option.getKey())
                        ? List.of("set", option.getKey(), option.getValue())
                        : List.of("set", ConfigEditor.ALL, option.getKey(), option.getValue()))
                .toList();
    }

    private Variant with(String option, String value) {
        return new Variant(Stream.concat(options.stream(), Stream.of(Map.entry(option, value)))
                .toList());
    }

    private static List<String> usualValues(String option, Plan plan) {
        return switch (option) {
            case "split-horizon" -> Values.words(RipSettings.SplitHorizon.values());
            case "triggered-updates" -> Values.words(RipSettings.TriggeredUpdates.values());
            case "hold-down" -> List.of("0", Values.seconds(plan.longest(RipSettings::timeoutMillis)));
            case "ecmp" -> List.of("off", "on");
            default ->
                throw new IllegalArgumentException("give the values to compare, as in " + option + "=A,B. "
                        + String.join(", ", USUAL) + " and ecmp have usual ones.");
        };
    }
}
