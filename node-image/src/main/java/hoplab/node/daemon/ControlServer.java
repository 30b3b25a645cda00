package hoplab.node.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;

import hoplab.node.api.Json;
import hoplab.node.api.Request;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Answers on the control socket. Each client has a thread, so a slow one never holds up a router. */
final class ControlServer {
    private final ServerSocketChannel listener;
    private final Function<Request, @Nullable Object> answers;

    private ControlServer(Path socket, Function<Request, @Nullable Object> answers) throws IOException {
        this.answers = answers;
        // A restarted container still has the old one.
        Files.deleteIfExists(socket);
        listener = ServerSocketChannel.open(StandardProtocolFamily.UNIX).bind(UnixDomainSocketAddress.of(socket));
    }

    /** The socket's folder decides who may connect. */
    static void start(Path socket, Function<Request, @Nullable Object> answers) throws IOException {
        Thread.ofPlatform().daemon().name("control").start(new ControlServer(socket, answers)::acceptClients);
    }

    private void acceptClients() {
        try {
            while (true) {
                SocketChannel client = listener.accept();
                Thread.ofPlatform().daemon().name("control client").start(() -> serve(client));
            }
        } catch (IOException e) {
            System.err.println("the control socket failed: " + e.getMessage());
        }
    }

    private void serve(SocketChannel client) {
        try (client) {
            BufferedReader requests = new BufferedReader(new InputStreamReader(Channels.newInputStream(client), UTF_8));
            OutputStream replies = Channels.newOutputStream(client);
            for (String line = requests.readLine(); line != null; line = requests.readLine()) {
                replies.write((Json.compact(answers.apply(Request.parse(line))) + "\n").getBytes(UTF_8));
            }
        } catch (IOException _) {
            // The client has gone, which is how most sessions end.
        } catch (RuntimeException e) {
            System.err.println("a request failed: " + (e.getCause() == null ? e : e.getCause()).getMessage());
        }
    }
}
