package hoplab.cli.swarm;

import static java.nio.charset.StandardCharsets.UTF_8;

import hoplab.cli.docker.Labels;
import hoplab.cli.plan.Plan;
import java.nio.file.Path;
import java.util.Base64;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The user's services, networks, secrets and configs that carry a label, as they were when it was taken. The config with
 * the plan is made first and removed last, so a lab exists for as long as that does.
 */
record LabParts(Map<SwarmApi.Kind, List<Part>> byKind) {
    /** Says what a part that is not a node's service is for. */
    static final String ROLE = "hoplab.role";

    /** On the plan: the image of the nodes that have none of their own. */
    static final String IMAGE = "hoplab.image";

    static final String PLAN = "plan";
    static final String GATEWAY = "gateway";

    static LabParts ofLab(SwarmApi api, String name) {
        return labelled(api, Labels.LAB + "=" + name);
    }

    static LabParts labelled(SwarmApi api, String label) {
        Map<SwarmApi.Kind, List<Part>> byKind = new EnumMap<>(SwarmApi.Kind.class);
        for (SwarmApi.Kind kind : SwarmApi.Kind.values()) {
            byKind.put(
                    kind,
                    api.list(kind, label).stream()
                            .filter(part -> Labels.isOwn(part.labels()))
                            .toList());
        }
        return new LabParts(byKind);
    }

    /** The plans of every user's labs. */
    static List<Part> plans(SwarmApi api) {
        return api.list(SwarmApi.Kind.CONFIG, ROLE + "=" + PLAN);
    }

    static Optional<Plan> planIn(Part config) {
        return Labels.decode(new String(Base64.getDecoder().decode(config.data()), UTF_8));
    }

    static Path fileOf(Part part) {
        return Path.of(part.label(Labels.FILE));
    }

    List<Part> of(SwarmApi.Kind kind) {
        return byKind.getOrDefault(kind, List.of());
    }

    boolean isEmpty() {
        return byKind.values().stream().allMatch(List::isEmpty);
    }

    Optional<Part> withRole(SwarmApi.Kind kind, String role) {
        return of(kind).stream().filter(part -> part.label(ROLE).equals(role)).findFirst();
    }

    Optional<Part> plan() {
        return withRole(SwarmApi.Kind.CONFIG, PLAN);
    }

    List<Part> nodeServices() {
        return of(SwarmApi.Kind.SERVICE).stream()
                .filter(service -> !service.label(Labels.NODE).isEmpty())
                .toList();
    }
}
