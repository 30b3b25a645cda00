package hoplab.node.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;

import hoplab.node.api.Json;
import hoplab.node.api.Request;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Function;

/**
 * Answers {@code hoplab-relay}, by which {@code lab} reaches a container without starting a JVM in it. That script
 * writes its process id and a request to a named pipe, and the answer goes straight to its copy of standard output.
 */
final class RelayServer {
    private static final String PIPE = "/run/hoplab/relay";

    private RelayServer() {}

    static void start(Function<Request, Object> answers) throws IOException {
        // Opened for writing too, so that it never reads an end of file.
        RandomAccessFile pipe = new RandomAccessFile(PIPE, "rw");
        Executor answerers = Executors.newCachedThreadPool(
                Thread.ofPlatform().daemon().name("relay client").factory());
        Thread.ofPlatform().daemon().name("relay").start(() -> {
            try (pipe) {
                while (true) {
                    String line = pipe.readLine();
                    answerers.execute(() -> answer(line, answers));
                }
            } catch (IOException e) {
                System.err.println(PIPE + " failed: " + e.getMessage());
            }
        });
    }

    private static void answer(String line, Function<Request, Object> answers) {
        int space = line.indexOf(' ');
        try (OutputStream out = new FileOutputStream("/proc/" + Integer.parseInt(line.substring(0, space)) + "/fd/4")) {
            out.write((Json.compact(answers.apply(Request.parse(line.substring(space + 1)))) + "\n").getBytes(UTF_8));
        } catch (IOException _) {
            // The client has gone.
        }
    }
}
