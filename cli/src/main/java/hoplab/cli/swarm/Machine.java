package hoplab.cli.swarm;

import com.google.gson.annotations.SerializedName;
import hoplab.cli.plan.Pin;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A member of the swarm. Docker calls it a node, but here a node is a router or a host. */
record Machine(@SerializedName("ID") String id, Spec spec, Description description, Status status) {
    record Spec(@Nullable Map<String, String> labels, String availability) {}

    /** Empty until the machine has first reported. */
    record Description(
            @Nullable String hostname,
            @Nullable Platform platform,
            @Nullable Engine engine) {}

    record Platform(
            @Nullable String architecture,
            @SerializedName("OS") @Nullable String system) {}

    record Engine(@Nullable String engineVersion) {}

    record Status(String state) {}

    static Optional<Machine> withId(List<Machine> machines, @Nullable String id) {
        return machines.stream().filter(machine -> machine.id.equals(id)).findFirst();
    }

    String name() {
        return description.hostname == null ? id : description.hostname;
    }

    boolean isUp() {
        return status.state.equals("ready");
    }

    /** Whether Swarm starts containers on it. */
    boolean isAvailable() {
        return isUp() && spec.availability.equals("active");
    }

    /** Completes "worker1 is ...", for one that is not available. */
    String whyUnavailable() {
        return !isUp() ? "down" : spec.availability.equals("drain") ? "drained" : "paused";
    }

    /** As in "linux x86_64". */
    String platform() {
        return description.platform == null
                ? ""
                : description.platform.system + " " + description.platform.architecture;
    }

    String engineVersion() {
        return description.engine == null || description.engine.engineVersion == null
                ? ""
                : description.engine.engineVersion;
    }

    /** Swarm ignores case in names and values. */
    boolean suits(Pin pin) {
        Map<String, String> labels = spec.labels == null ? Map.of() : spec.labels;
        return (pin.machine() == null || pin.machine().equalsIgnoreCase(name()))
                && pin.labels().entrySet().stream()
                        .allMatch(label -> label.getValue().equalsIgnoreCase(labels.get(label.getKey())));
    }
}
