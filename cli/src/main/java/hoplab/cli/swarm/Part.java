package hoplab.cli.swarm;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.annotations.SerializedName;
import hoplab.router.net.Lists;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A service, network, secret or config, as Docker lists it. */
sealed interface Part {
    String id();

    String name();

    Map<String, String> labels();

    /** Empty where it has none. */
    default String label(String key) {
        return labels().getOrDefault(key, "");
    }

    /** A config's content, in Base64. */
    default String data() {
        return "";
    }

    /** A service's. */
    default List<String> constraints() {
        return List.of();
    }

    /** A network's. */
    default List<String> subnets() {
        return List.of();
    }

    /** A service, a secret or a config. */
    record WithSpec(@SerializedName("ID") String id, Spec spec) implements Part {
        private record Spec(
                String name,
                @Nullable Map<String, String> labels,
                @Nullable String data,
                Task.@Nullable Spec taskTemplate) {}

        @Override
        public String name() {
            return spec.name;
        }

        @Override
        public Map<String, String> labels() {
            return requireNonNullElse(spec.labels, Map.of());
        }

        @Override
        public String data() {
            return requireNonNullElse(spec.data, "");
        }

        @Override
        public List<String> constraints() {
            return spec.taskTemplate == null ? List.of() : spec.taskTemplate.constraints();
        }
    }

    /** Its fields are not wrapped in a spec. */
    record Network(
            String id,
            String name,
            @SerializedName("Labels") @Nullable Map<String, String> givenLabels,
            @SerializedName("IPAM") Addressing addressing)
            implements Part {
        private record Addressing(@Nullable List<Range> config) {}

        private record Range(@Nullable String subnet) {}

        @Override
        public Map<String, String> labels() {
            return requireNonNullElse(givenLabels, Map.of());
        }

        @Override
        public List<String> subnets() {
            return Lists.orEmpty(addressing.config).stream()
                    .flatMap(range -> Stream.ofNullable(range.subnet))
                    .toList();
        }
    }
}
