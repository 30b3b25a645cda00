package hoplab.node.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import hoplab.node.api.Json;
import hoplab.node.api.NodeReport;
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
import java.nio.file.attribute.PosixFilePermissions;
import java.util.function.Supplier;

/** Answers on the control socket. Each client has a thread, so a slow one never holds up the router. */
final class ControlServer {
    private final ServerSocketChannel listener;
    private final Supplier<NodeReport> reports;

    ControlServer(Path socket, Supplier<NodeReport> reports) throws IOException {
        this.reports = reports;
        Files.createDirectories(
                requireNonNull(socket.getParent()),
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        // A restarted container still has the old one.
        Files.deleteIfExists(socket);
        listener = ServerSocketChannel.open(StandardProtocolFamily.UNIX).bind(UnixDomainSocketAddress.of(socket));
    }

    void start() {
        Thread.ofPlatform().daemon().name("control").start(this::acceptClients);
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
            while (NodeReport.REQUEST.equals(requests.readLine())) {
                replies.write((Json.compact(reports.get()) + "\n").getBytes(UTF_8));
            }
        } catch (IOException _) {
            // The client has gone, which is how most sessions end.
        }
    }
}
