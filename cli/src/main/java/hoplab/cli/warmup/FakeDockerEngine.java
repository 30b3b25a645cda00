package hoplab.cli.warmup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A socket that speaks Docker's API just far enough for a warm-up. It accepts every request and lists nothing. */
final class FakeDockerEngine implements Closeable {
    private static final Pattern LISTING =
            Pattern.compile("GET \\S+/(containers/json|networks)(\\?\\S*)? .*", Pattern.DOTALL);

    private static final Pattern CONTENT_LENGTH = Pattern.compile("(?i)content-length: (\\d+)");

    private static final String ANY_OBJECT = "{\"ApiVersion\": \"1.44\", \"Id\": \"0\", \"State\": {\"Pid\": 1}}";

    private final ServerSocketChannel server;

    FakeDockerEngine(Path socket) throws IOException {
        server = ServerSocketChannel.open(StandardProtocolFamily.UNIX).bind(UnixDomainSocketAddress.of(socket));
        Thread.ofPlatform().daemon().start(this::serve);
    }

    @Override
    public void close() throws IOException {
        server.close();
    }

    private void serve() {
        while (server.isOpen()) {
            try (SocketChannel client = server.accept()) {
                String body = LISTING.matcher(readRequest(Channels.newInputStream(client)))
                                .matches()
                        ? "[]"
                        : ANY_OBJECT;
                client.write(UTF_8.encode("HTTP/1.1 200 OK\r\nConnection: close\r\nContent-Length: " + body.length()
                        + "\r\n\r\n" + body));
            } catch (IOException _) {
                // The client or the server has been closed.
            }
        }
    }

    /** Returns the head, and skips the body. */
    private static String readRequest(InputStream in) throws IOException {
        String head = readThrough(in, "\r\n\r\n");
        Matcher length = CONTENT_LENGTH.matcher(head);
        if (length.find()) {
            in.readNBytes(Integer.parseInt(length.group(1)));
        } else if (head.contains("chunked")) {
            readThrough(in, "0\r\n\r\n");
        }
        return head;
    }

    private static String readThrough(InputStream in, String end) throws IOException {
        StringBuilder text = new StringBuilder();
        for (int next = in.read(); next >= 0; next = in.read()) {
            if (text.append((char) next).indexOf(end, text.length() - end.length()) >= 0) {
                break;
            }
        }
        return text.toString();
    }
}
