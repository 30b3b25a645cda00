package hoplab.cli.docker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.github.dockerjava.api.DockerClient;
import com.github.dockerjava.api.exception.DockerException;
import com.github.dockerjava.core.DefaultDockerClientConfig;
import com.github.dockerjava.core.DockerClientImpl;
import com.github.dockerjava.transport.DockerHttpClient;
import com.github.dockerjava.zerodep.ZerodepDockerHttpClient;
import com.google.gson.annotations.SerializedName;
import hoplab.cli.io.Failure;
import hoplab.node.api.Json;
import hoplab.router.net.Lists;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** A connection to a Docker engine, whose errors come out as sentences. */
final class Engine implements AutoCloseable {
    private record Versions(
            @SerializedName("ApiVersion") String newest,
            @SerializedName("MinAPIVersion") @Nullable String oldest,
            @SerializedName("Components") @Nullable List<Component> components) {}

    private record Component(
            @SerializedName("Name") @Nullable String name) {}

    private record Facts(
            @SerializedName("DockerRootDir") @Nullable String dataFolder,
            @SerializedName("OperatingSystem") @Nullable String system) {}

    private record ErrorBody(@Nullable String message) {}

    /** Given no context, the transport loads the JDK's ciphers and root certificates, even for a Unix socket. */
    private static final class UnusedTls extends SSLContext {
        UnusedTls() {
            super(null, null, "none");
        }
    }

    /** The minor number of the API that the calls here are written for. */
    private static final int PREFERRED_API = 44;

    private static final int PROBE_SECONDS = 10;

    private final DockerClient client;
    private final URI address;
    private final boolean chosenByUser;
    private final EngineHttp http;
    private final boolean podman;
    private final String apiVersion;
    private final EngineHints hints;

    private Engine(
            DefaultDockerClientConfig config,
            EngineHttp http,
            boolean chosenByUser,
            boolean podman,
            EngineHints hints) {
        this.client = DockerClientImpl.getInstance(config, http);
        this.address = config.getDockerHost();
        this.apiVersion = config.getApiVersion().getVersion();
        this.http = http;
        this.chosenByUser = chosenByUser;
        this.podman = podman;
        this.hints = hints;
    }

    static Engine connect(Map<String, String> environment) throws NoEngineException {
        EngineAddresses addresses = new EngineAddresses(environment);
        List<String> reasons = new ArrayList<>();
        try {
            for (DefaultDockerClientConfig.Builder candidate : addresses.candidates()) {
                DefaultDockerClientConfig config = candidate.build();
                try {
                    EngineHttp http = new EngineHttp(transport(config), Duration.ofSeconds(PROBE_SECONDS));
                    Versions versions = versions(http);
                    config = candidate
                            .withApiVersion(apiVersion(requireNonNullElse(versions.oldest, "1.0"), versions.newest))
                            .build();
                    boolean podman = Lists.orEmpty(versions.components).stream()
                            .anyMatch(each -> "Podman Engine".equals(each.name));
                    return new Engine(
                            config, http, addresses.isChosenByUser(config), podman, new EngineHints(environment));
                } catch (NoEngineException e) {
                    reasons.add(config.getDockerHost() + ": " + e.getMessage());
                }
            }
        } catch (RuntimeException e) {
            reasons.add("Docker's settings cannot be used: " + explain(e));
        }
        throw new NoEngineException(String.join("; ", reasons));
    }

    /** Engines from 29.0 refuse versions below 1.44, which those before 25.0 do not offer. */
    static String apiVersion(String oldest, String newest) {
        return "1." + Math.max(minor(oldest), Math.min(PREFERRED_API, minor(newest)));
    }

    URI address() {
        return address;
    }

    int apiMinor() {
        return minor(apiVersion);
    }

    boolean isPodman() {
        return podman;
    }

    /** Ubuntu's snap says that it runs on Ubuntu Core, whatever the machine runs. */
    boolean isSnap() {
        Facts facts =
                get("describe itself", _ -> requireNonNull(http.read("/info", Facts.class), "it does not answer"));
        return String.valueOf(facts.dataFolder).startsWith("/var/snap/")
                || String.valueOf(facts.system).startsWith("Ubuntu Core");
    }

    RegistryCredentials credentials() {
        return new RegistryCredentials(hints);
    }

    /** The docker command, aimed at this engine. For Podman its own command will do too. */
    ProcessBuilder command(List<String> arguments) {
        boolean own = podman && hints.program("docker").equals("docker");
        ProcessBuilder command = new ProcessBuilder(Stream.concat(
                        own ? Stream.of("podman", "--url", address.toString()) : Stream.of("docker"),
                        arguments.stream())
                .toList());
        if (!chosenByUser) {
            command.environment().put("DOCKER_HOST", address.toString());
        }
        return command;
    }

    /** {@code action} completes "Docker could not ...". */
    <T> T get(String action, Function<DockerClient, T> call) {
        try {
            return call.apply(client);
        } catch (Failure e) {
            throw e;
        } catch (RuntimeException e) {
            throw Failure.environment("Docker could not " + action + ": " + explain(e));
        }
    }

    void run(String action, Consumer<DockerClient> call) {
        get(action, docker -> {
            call.accept(docker);
            return true;
        });
    }

    /** A call that docker-java has no command for, with any status. */
    EngineAccess.Reply call(
            String action, String method, String path, @Nullable String json, Map<String, String> headers) {
        DockerHttpClient.Request.Builder request = request(method, path).putAllHeaders(headers);
        if (json != null) {
            request.putHeader("Content-Type", "application/json").bodyBytes(json.getBytes(UTF_8));
        }
        return get(action, _ -> {
            try (DockerHttpClient.Response response = http.execute(request.build())) {
                InputStream body = response.getBody();
                return new EngineAccess.Reply(
                        response.getStatusCode(), body == null ? new byte[0] : body.readAllBytes());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    /** The body of a long answer. */
    InputStream download(String action, String path) {
        return get(action, _ -> {
            DockerHttpClient.Response response =
                    http.execute(request("GET", path).build());
            if (response.getStatusCode() != 200) {
                response.close();
                throw new IllegalStateException("it answers with HTTP status " + response.getStatusCode());
            }
            return response.getBody();
        });
    }

    private DockerHttpClient.Request.Builder request(String method, String path) {
        return DockerHttpClient.Request.builder().method(method).path("/v" + apiVersion + path);
    }

    /** The engine's own words, or those of the root cause. */
    static String explain(Throwable error) {
        Throwable cause = error;
        while (!(cause instanceof DockerException) && cause.getCause() != null) {
            cause = cause.getCause();
        }
        String message = Objects.toString(cause.getMessage(), cause.getClass().getSimpleName())
                .strip();
        String body = message.replaceFirst("^Status \\d+: ", "");
        try {
            return body.startsWith("{") ? Objects.toString(Json.read(body, ErrorBody.class).message, body) : body;
        } catch (IllegalArgumentException _) {
            return body;
        }
    }

    @Override
    public void close() {
        try {
            client.close();
        } catch (IOException _) {
            // Every call has had its answer by now.
        }
    }

    private static DockerHttpClient transport(DefaultDockerClientConfig config) throws NoEngineException {
        URI host = config.getDockerHost();
        if ("ssh".equals(host.getScheme())) {
            throw new NoEngineException("Hoplab does not speak ssh: forward the engine's socket with ssh -L");
        }
        if ("unix".equals(host.getScheme()) && !Files.exists(Path.of(host.getPath()))) {
            throw new NoEngineException(EngineHints.NO_SOCKET);
        }
        return new ZerodepDockerHttpClient.Builder()
                .dockerHost(host)
                .sslConfig("unix".equals(host.getScheme()) ? UnusedTls::new : config.getSSLConfig())
                .maxConnections(Integer.MAX_VALUE)
                .build();
    }

    private static Versions versions(EngineHttp http) throws NoEngineException {
        Versions versions;
        try {
            versions = http.read("/version", Versions.class);
        } catch (RuntimeException e) {
            throw new NoEngineException(explain(e));
        }
        if (versions == null) {
            throw new NoEngineException("silent for " + PROBE_SECONDS + " s");
        }
        return versions;
    }

    private static int minor(String version) {
        return Integer.parseInt(version.substring(version.indexOf('.') + 1));
    }
}
