package hoplab.cli.docker;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.dockerjava.api.DockerClient;
import com.github.dockerjava.api.exception.DockerException;
import com.github.dockerjava.core.DefaultDockerClientConfig;
import com.github.dockerjava.core.DockerClientImpl;
import com.github.dockerjava.transport.DockerHttpClient;
import com.github.dockerjava.zerodep.ZerodepDockerHttpClient;
import com.google.gson.annotations.SerializedName;
import hoplab.cli.io.Failure;
import hoplab.node.api.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** A connection to a Docker engine, whose errors come out as sentences. */
final class Engine implements AutoCloseable {
    private record Versions(
            @SerializedName("ApiVersion") String newest,
            @SerializedName("MinAPIVersion") @Nullable String oldest) {}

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

    private Engine(DockerClient client, URI address, boolean chosenByUser) {
        this.client = client;
        this.address = address;
        this.chosenByUser = chosenByUser;
    }

    static Engine connect(Map<String, String> environment) throws NoEngineException {
        EngineAddresses addresses = new EngineAddresses(environment);
        List<String> reasons = new ArrayList<>();
        try {
            for (DefaultDockerClientConfig.Builder candidate : addresses.candidates()) {
                DefaultDockerClientConfig config = candidate.build();
                try {
                    DockerHttpClient http = transport(config);
                    config = candidate.withApiVersion(negotiate(http)).build();
                    return new Engine(
                            DockerClientImpl.getInstance(config, http),
                            config.getDockerHost(),
                            addresses.isChosenByUser(config));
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

    /** Whether the docker command finds this engine without being told. */
    boolean isChosenByUser() {
        return chosenByUser;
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

    private static String negotiate(DockerHttpClient http) throws NoEngineException {
        try {
            Versions versions = CompletableFuture.supplyAsync(
                            () -> versions(http),
                            task -> Thread.ofPlatform().daemon().start(task))
                    .orTimeout(PROBE_SECONDS, TimeUnit.SECONDS)
                    .join();
            return apiVersion(versions.oldest == null ? "1.0" : versions.oldest, versions.newest);
        } catch (CompletionException e) {
            throw new NoEngineException(
                    e.getCause() instanceof TimeoutException ? "silent for " + PROBE_SECONDS + " s" : explain(e));
        }
    }

    private static Versions versions(DockerHttpClient http) {
        DockerHttpClient.Request request = DockerHttpClient.Request.builder()
                .method(DockerHttpClient.Request.Method.GET)
                .path("/version")
                .build();
        try (DockerHttpClient.Response response = http.execute(request)) {
            if (response.getStatusCode() != 200) {
                throw new IOException("it answers with HTTP status " + response.getStatusCode());
            }
            return Json.read(new String(response.getBody().readAllBytes(), UTF_8), Versions.class);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static int minor(String version) {
        return Integer.parseInt(version.substring(version.indexOf('.') + 1));
    }
}
