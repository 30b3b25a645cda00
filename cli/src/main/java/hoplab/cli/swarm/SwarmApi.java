package hoplab.cli.swarm;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.annotations.SerializedName;
import hoplab.cli.docker.EngineAccess;
import hoplab.cli.docker.Labels;
import hoplab.cli.io.Failure;
import hoplab.node.api.Json;
import java.io.ByteArrayOutputStream;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The calls of Docker's API that concern a swarm. They go over docker-java's connection with records of our own, since
 * its model of a service has no capabilities and no sysctls.
 */
record SwarmApi(EngineAccess engine) {
    /** What can be made and removed. */
    enum Kind {
        SERVICE,
        NETWORK,
        SECRET,
        CONFIG;

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private record Created(
            @SerializedName(value = "ID", alternate = "Id") String id) {}

    private record Problem(@Nullable String message) {}

    private record Info(Membership swarm) {}

    private record Membership(String nodeID, String localNodeState, boolean controlAvailable) {}

    /** A command that finds no swarm never needs it. */
    private static final class Codec {
        static final Gson GSON = new GsonBuilder()
                .setFieldNamingPolicy(FieldNamingPolicy.UPPER_CAMEL_CASE)
                .disableHtmlEscaping()
                .create();
    }

    private static final int NOT_FOUND = 404;
    private static final int LOG_HEADER_BYTES = 8;

    /** In the swarm's own words, as in "worker" or "inactive". Nothing for a manager. */
    Optional<String> roleUnlessManager() {
        Membership swarm = membership();
        return swarm.controlAvailable
                ? Optional.empty()
                : Optional.of(swarm.localNodeState.equals("active") ? "worker" : swarm.localNodeState);
    }

    String ownMachineId() {
        return membership().nodeID;
    }

    /** Whether the engine is a manager, and has any config with the label. It costs one quick call. */
    boolean hasConfigs(String label) {
        EngineAccess.Reply reply =
                engine.call("list the configs", "GET", "/configs" + filter("label", label), null, Map.of());
        return reply.status() == 200 && new String(reply.body(), UTF_8).startsWith("[{");
    }

    /** By name. */
    List<Machine> machines() {
        return Stream.of(get("list the swarm's machines", "/nodes", Machine[].class))
                .sorted(Comparator.comparing(Machine::name))
                .toList();
    }

    /** {@code label} is a key, or key=value. */
    List<Part> list(Kind kind, String label) {
        return list(kind, "label", label);
    }

    List<Part> overlayNetworks() {
        return list(Kind.NETWORK, "scope", "swarm");
    }

    /** The tasks of the services that have a label, even of those that are being removed. */
    List<Task> tasks(String label) {
        return List.of(get("list the tasks", "/tasks" + filter("label", label), Task[].class));
    }

    List<Task> tasksOfService(String id) {
        return List.of(get("list the tasks", "/tasks" + filter("service", id), Task[].class));
    }

    /** The number of this engine's own containers that have a label and belong to a service. */
    int localContainers(String label) {
        return get(
                        "list the containers",
                        "/containers/json" + filter("label", label, Labels.SWARM_TASK) + "&all=1",
                        Created[].class)
                .length;
    }

    /** Returns the id. The spec is a map or a record. */
    String create(Kind kind, String name, Object spec, Map<String, String> headers) {
        String action = "make the " + kind.word() + " " + name;
        return read(action, send(action, "POST", "/" + kind.word() + "s/create", spec, headers), Created.class).id;
    }

    /** Changes what {@code edit} changes in the service's task template, and nothing else. */
    void update(String id, Consumer<JsonObject> edit) {
        JsonObject service = get("inspect a service", "/services/" + id, JsonObject.class);
        JsonObject spec = service.getAsJsonObject("Spec");
        edit.accept(spec.getAsJsonObject("TaskTemplate"));
        long version = service.getAsJsonObject("Version").get("Index").getAsLong();
        send(
                "update the service " + spec.get("Name").getAsString(),
                "POST",
                "/services/" + id + "/update?version=" + version,
                spec,
                Map.of());
    }

    /** One that has gone already is no error. */
    void remove(Kind kind, Part part) {
        String action = "remove the " + kind.word() + " " + part.name();
        EngineAccess.Reply reply = engine.call(action, "DELETE", "/" + kind.word() + "s/" + part.id(), null, Map.of());
        if (reply.status() != NOT_FOUND) {
            body(action, reply);
        }
    }

    /** Swarm fetches it from the task's machine. Each piece of it has a header that ends in its length. */
    String log(Task task, int lines) {
        ByteBuffer pieces = ByteBuffer.wrap(send(
                "read a log", "GET", "/tasks/" + task.id() + "/logs?stdout=1&stderr=1&tail=" + lines, null, Map.of()));
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        while (pieces.remaining() >= LOG_HEADER_BYTES) {
            pieces.position(pieces.position() + Integer.BYTES);
            int length = Math.clamp(pieces.getInt(), 0, pieces.remaining());
            log.write(pieces.array(), pieces.position(), length);
            pieces.position(pieces.position() + length);
        }
        return log.toString(UTF_8).stripTrailing();
    }

    private Membership membership() {
        return get("describe itself", "/info", Info.class).swarm;
    }

    private List<Part> list(Kind kind, String key, String value) {
        String action = "list the " + kind.word() + "s";
        String path = "/" + kind.word() + "s" + filter(key, value);
        return kind == Kind.NETWORK
                ? List.of(get(action, path, Part.Network[].class))
                : List.of(get(action, path, Part.WithSpec[].class));
    }

    private <T> T get(String action, String path, Class<T> type) {
        return read(action, send(action, "GET", path, null, Map.of()), type);
    }

    private byte[] send(String action, String method, String path, @Nullable Object body, Map<String, String> headers) {
        return body(action, engine.call(action, method, path, body == null ? null : Codec.GSON.toJson(body), headers));
    }

    private static byte[] body(String action, EngineAccess.Reply reply) {
        if (reply.status() / 100 == 2) {
            return reply.body();
        }
        String text = new String(reply.body(), UTF_8).strip();
        String message = text.startsWith("{") ? Json.read(text, Problem.class).message : text;
        throw Failure.environment("Docker could not " + action + ": "
                + String.valueOf(message).replaceFirst("^rpc error: code = \\w+ desc = ", ""));
    }

    private static <T> T read(String action, byte[] json, Class<T> type) {
        try {
            return Codec.GSON.fromJson(new String(json, UTF_8), type);
        } catch (JsonParseException e) {
            throw Failure.environment(
                    "Docker could not " + action + ": its answer is not as expected (" + e.getMessage() + ")");
        }
    }

    private static String filter(String key, String... values) {
        return "?filters=" + URLEncoder.encode(Json.compact(Map.of(key, List.of(values))), UTF_8);
    }
}
