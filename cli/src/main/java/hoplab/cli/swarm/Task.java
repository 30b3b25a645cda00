package hoplab.cli.swarm;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.annotations.SerializedName;
import hoplab.cli.docker.Labels;
import hoplab.router.net.Lists;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One try of Swarm's to run a service's container.
 *
 * @param createdAt by the leading manager's clock
 * @param machineId null until it has been placed
 */
record Task(
        @SerializedName("ID") String id,
        String createdAt,
        @SerializedName("ServiceID") String serviceId,
        @SerializedName("NodeID") @Nullable String machineId,
        String desiredState,
        Status status,
        Spec spec,
        @Nullable List<Attachment> networksAttachments) {
    record Spec(
            @Nullable ContainerSpec containerSpec, @Nullable Placement placement) {
        List<String> constraints() {
            return placement == null ? List.of() : Lists.orEmpty(placement.constraints);
        }
    }

    record ContainerSpec(@Nullable Map<String, String> labels) {}

    record Placement(@Nullable List<String> constraints) {}

    record Status(
            String state, @Nullable String err, @Nullable ContainerStatus containerStatus) {}

    record ContainerStatus(@Nullable String containerID) {}

    record Attachment(@Nullable List<String> addresses) {}

    /** Empty where its container has no such label. */
    String label(String key) {
        return spec.containerSpec == null || spec.containerSpec.labels == null
                ? ""
                : spec.containerSpec.labels.getOrDefault(key, "");
    }

    /** Empty for a gateway. */
    String node() {
        return label(Labels.NODE);
    }

    Instant created() {
        return Instant.parse(createdAt);
    }

    /** Whether Swarm still wants it to run. On a lost machine, a task that is not wanted keeps its last state. */
    boolean isWanted() {
        return desiredState.equals("running") || desiredState.equals("ready");
    }

    boolean isRunning() {
        return isWanted() && status.state.equals("running");
    }

    boolean hasFailed() {
        return status.state.equals("failed") || status.state.equals("rejected");
    }

    boolean hasNoSuitableMachine() {
        return status.state.equals("pending") && !error().isEmpty();
    }

    boolean lacksImage() {
        return status.state.equals("rejected") && error().contains("No such image");
    }

    String error() {
        return requireNonNullElse(status.err, "");
    }

    String containerId() {
        return status.containerStatus == null ? "" : requireNonNullElse(status.containerStatus.containerID, "");
    }

    /** On the lab's overlay network. */
    String address() {
        return Lists.orEmpty(networksAttachments).stream()
                .flatMap(attachment -> Lists.orEmpty(attachment.addresses).stream())
                .map(address -> address.substring(0, address.indexOf('/')))
                .findFirst()
                .orElse("");
    }

    /** For messages. */
    String title() {
        return node().isEmpty() ? "the gateway" : node();
    }
}
