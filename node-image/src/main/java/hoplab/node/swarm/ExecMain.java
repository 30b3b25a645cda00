package hoplab.node.swarm;

import static java.nio.charset.StandardCharsets.UTF_8;

import hoplab.node.api.Json;
import hoplab.node.linux.InitProcess;
import hoplab.node.linux.OwnTerminal;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;

/** Runs in the gateway's container for {@code lab exec}, and joins its own streams to an {@link ExecServer}. */
final class ExecMain {
    private static final int ENVIRONMENT_FAILED = 3;
    private static final Duration SILENCE = Duration.ofSeconds(30);
    private static final Duration WINDOW_POLL = Duration.ofMillis(100);

    private interface Sender {
        void run() throws IOException;
    }

    private ExecMain() {}

    static void main(String[] arguments) {
        ExecRequest request = Json.read(arguments[0], ExecRequest.class);
        int exitCode;
        try (SecureChannel channel = connect(request)) {
            exitCode = run(request, channel);
        } catch (IOException _) {
            System.err.print("error: the connection to " + request.node()
                    + " was lost. `lab status` shows where it runs now." + (request.terminal() ? "\r\n" : "\n"));
            exitCode = ENVIRONMENT_FAILED;
        }
        InitProcess.exitAtOnce(exitCode);
    }

    private static SecureChannel connect(ExecRequest request) throws IOException {
        OverlayPort port = OverlayPort.ofGateway();
        long start = System.nanoTime();
        for (Backoff backoff = new Backoff(); ; backoff.pause()) {
            try {
                return port.connect(
                        InetAddress.ofLiteral(request.address()),
                        SwarmNode.alias(request.number()),
                        OverlayPort.Purpose.EXEC);
            } catch (IOException e) {
                if (System.nanoTime() - start > SILENCE.toNanos()) {
                    throw e;
                }
            }
        }
    }

    private static int run(ExecRequest request, SecureChannel channel) throws IOException {
        OutputStream toNode = channel.out();
        channel.setTimeout((int) SILENCE.toMillis());
        Launch launch = new Launch(request.command(), Map.of(), "", "", request.terminal());
        new ExecFrame(ExecFrame.Kind.COMMAND, Json.compact(launch).getBytes(UTF_8)).write(toNode);
        if (request.terminal()) {
            OwnTerminal.makeRaw();
            inBackground(() -> sendWindowSizes(toNode));
        }
        inBackground(() -> {
            ExecFrame.copy(new FileInputStream(FileDescriptor.in), ExecFrame.Kind.INPUT, toNode);
            new ExecFrame(ExecFrame.Kind.INPUT).write(toNode);
        });
        OutputStream out = new FileOutputStream(FileDescriptor.out);
        OutputStream err = new FileOutputStream(FileDescriptor.err);
        while (true) {
            ExecFrame frame = ExecFrame.read(channel.in());
            if (frame.kind == ExecFrame.Kind.EXIT_CODE) {
                return frame.bytes[0] & 0xff;
            }
            (frame.kind == ExecFrame.Kind.OUTPUT ? out : err).write(frame.bytes);
        }
    }

    /** Java has no supported way to catch SIGWINCH. */
    private static void sendWindowSizes(OutputStream toNode) throws IOException {
        for (byte[] sent = {}; ; LockSupport.parkNanos(WINDOW_POLL.toNanos())) {
            byte[] size = OwnTerminal.windowSize();
            if (!Arrays.equals(size, sent)) {
                new ExecFrame(ExecFrame.Kind.WINDOW_SIZE, size).write(toNode);
                sent = size;
            }
        }
    }

    private static void inBackground(Sender sender) {
        Thread.ofPlatform().daemon().start(() -> {
            try {
                sender.run();
            } catch (IOException _) {
                // The main thread notices a lost connection.
            }
        });
    }
}
