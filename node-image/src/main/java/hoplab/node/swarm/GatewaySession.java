package hoplab.node.swarm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** Passes one command's control channels on to the nodes. A node that is slow or gone holds up only its own. */
final class GatewaySession {
    /** One channel. Its thread connects, and then writes to the node. */
    private record Relay(BlockingQueue<String> requests, Thread thread) {}

    private final OverlayPort port;
    private final OutputStream toLab;
    private final Map<Long, Relay> relays = new HashMap<>();

    GatewaySession(OverlayPort port, OutputStream toLab) {
        this.port = port;
        this.toLab = toLab;
    }

    void serve(InputStream fromLab) throws IOException {
        BufferedReader lines = new BufferedReader(new InputStreamReader(fromLab, UTF_8));
        try {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                handle(GatewayLine.parse(line));
            }
        } catch (IllegalArgumentException e) {
            throw new IOException("the line is not for a gateway", e);
        } finally {
            relays.values().forEach(relay -> relay.thread.interrupt());
        }
    }

    private void handle(GatewayLine line) {
        switch (line.kind()) {
            case OPEN -> {
                String[] target = line.text().split(" ", 2);
                InetAddress address = InetAddress.ofLiteral(target[0]);
                BlockingQueue<String> requests = new LinkedBlockingQueue<>();
                Thread thread = Thread.startVirtualThread(() -> relay(line.channel(), address, target[1], requests));
                relays.put(line.channel(), new Relay(requests, thread));
            }
            case DATA ->
                Optional.ofNullable(relays.get(line.channel())).ifPresent(relay -> relay.requests.add(line.text()));
            case CLOSE ->
                Optional.ofNullable(relays.remove(line.channel())).ifPresent(relay -> relay.thread.interrupt());
        }
    }

    private void relay(long number, InetAddress address, String name, BlockingQueue<String> requests) {
        try (SecureChannel channel = connect(address, name)) {
            Thread.startVirtualThread(() -> passReplies(number, channel));
            while (true) {
                channel.out().write((requests.take() + "\n").getBytes(UTF_8));
            }
        } catch (IOException e) {
            send(new GatewayLine(number, GatewayLine.Kind.CLOSE, String.valueOf(e.getMessage())));
        } catch (InterruptedException _) {
            // The command has closed the channel.
        }
    }

    /** The node may still be starting, so this goes on until the command gives up. */
    private SecureChannel connect(InetAddress address, String name) throws IOException, InterruptedException {
        for (Backoff backoff = new Backoff(); !Thread.interrupted(); backoff.pause()) {
            try {
                return port.connect(address, name, OverlayPort.Purpose.CONTROL);
            } catch (SecureChannel.NotAuthentic e) {
                throw e;
            } catch (IOException _) {
                // It is not listening yet.
            }
        }
        throw new InterruptedException();
    }

    private void passReplies(long number, SecureChannel channel) {
        String reason = "the connection was closed";
        try {
            BufferedReader replies = new BufferedReader(new InputStreamReader(channel.in(), UTF_8));
            for (String reply = replies.readLine(); reply != null; reply = replies.readLine()) {
                send(new GatewayLine(number, GatewayLine.Kind.DATA, reply));
            }
        } catch (IOException e) {
            reason = String.valueOf(e.getMessage());
        }
        send(new GatewayLine(number, GatewayLine.Kind.CLOSE, reason));
    }

    private synchronized void send(GatewayLine line) {
        try {
            toLab.write(line.line().getBytes(UTF_8));
        } catch (IOException _) {
            // The command has gone, and the end of its input closes every channel.
        }
    }
}
