package hoplab.cli.labfile;

import hoplab.cli.plan.Exercise;
import hoplab.cli.plan.Plan;
import hoplab.node.api.NodeSpec;
import hoplab.router.RouterConfig;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads {@code exercise:}. */
final class ExerciseReader {
    private ExerciseReader() {}

    /** Null for a lab that is no exercise. */
    static @Nullable Exercise read(Plan plan, LabDraft lab) {
        Value value = lab.fields().get("exercise");
        if (value == null) {
            return null;
        }
        Fields fields = new Fields(value, "an exercise", List.of("task", "edit"));
        Value task = fields.get("task");
        Value named = fields.get("edit");
        List<String> edit = named == null
                ? plan.routers().stream().map(NodeSpec::name).toList()
                : named.parseEach("a node", name -> plan.require(name).name()).stream()
                        .distinct()
                        .toList();
        if (named != null
                && (named.isBlank() || (named.isList() && named.items("nodes").isEmpty()))) {
            named.error("name at least one node that the students may configure");
        }
        Map<String, RouterConfig> withoutConfig = new HashMap<>();
        Set<String> automaticGateways = new HashSet<>();
        for (NodeDraft node : lab.nodes()) {
            if (node.configured != null) {
                withoutConfig.put(node.name, node.configured.withoutConfig());
            }
            if (!node.isRouter && node.gateway == null && Planner.hasGateway(node)) {
                automaticGateways.add(node.name);
            }
            if (!edit.contains(node.name)
                    && node.interfaces.stream()
                            .noneMatch(each -> each.config().address().isAssigned())) {
                node.place.warning(node.name + " has no address, and students cannot give it one: add it to `edit`");
            }
        }
        return new Exercise(
                task == null || task.isBlank()
                        ? ""
                        : String.valueOf(task.prose().text("text")).strip(),
                edit,
                withoutConfig,
                automaticGateways);
    }
}
