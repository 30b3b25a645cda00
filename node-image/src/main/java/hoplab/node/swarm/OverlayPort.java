package hoplab.node.swarm;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** A container's TCP port on the overlay network, and its connections to the same port in the others. */
final class OverlayPort {
    /** What a connection is for. Its first byte is the first letter of the name. */
    enum Purpose {
        /** The control channel. */
        CONTROL,
        /** See {@link ExecServer}. */
        EXEC,
        /** See {@link Neighbours}. */
        GREETING,
        /** See {@link GatewaySync}. */
        SYNC
    }

    /** Serves one connection, on a thread of its own. */
    interface Service {
        void serve(SecureChannel channel) throws IOException;
    }

    static final int NUMBER = 4791;

    private static final int BACKLOG = 1_024;
    private static final int CONNECT_MILLIS = 500;

    private final InetAddress local;
    private final byte[] secret;
    private final int number;

    OverlayPort(InetAddress local, byte[] secret, int number) {
        this.local = local;
        this.secret = secret.clone();
        this.number = number;
    }

    /** A node's sockets reach the overlay only from its address there. */
    static OverlayPort at(InetAddress local) throws IOException {
        return new OverlayPort(local, Files.readAllBytes(Path.of(SwarmNode.SECRET_FILE)), NUMBER);
    }

    /** The gateway has no other network. */
    static OverlayPort ofGateway() throws IOException {
        return at(InetAddress.getByAddress(new byte[4]));
    }

    /** Gives up soon, since Swarm may not yet have told the machines about an address. The caller tries again. */
    SecureChannel connect(InetAddress address, String name, Purpose purpose) throws IOException {
        Socket socket = new Socket();
        try {
            socket.bind(new InetSocketAddress(local, 0));
            socket.connect(new InetSocketAddress(address, number), CONNECT_MILLIS);
            SecureChannel channel = new SecureChannel(socket, secret, name, true);
            channel.out().write(purpose.name().charAt(0));
            return channel;
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    ServerSocket listen(String name, Map<Purpose, Service> services) throws IOException {
        ServerSocket listener = new ServerSocket(number, BACKLOG, local);
        Thread.ofPlatform().daemon().name("overlay").start(() -> {
            try {
                while (true) {
                    Socket client = listener.accept();
                    Thread.ofPlatform().daemon().name("overlay client").start(() -> serve(client, name, services));
                }
            } catch (IOException e) {
                if (!listener.isClosed()) {
                    System.err.println("the port on the overlay network failed: " + e.getMessage());
                }
            }
        });
        return listener;
    }

    private void serve(Socket client, String name, Map<Purpose, Service> services) {
        try (client) {
            SecureChannel channel = new SecureChannel(client, secret, name, false);
            int purpose = channel.in().read();
            for (Map.Entry<Purpose, Service> service : services.entrySet()) {
                if (service.getKey().name().charAt(0) == purpose) {
                    service.getValue().serve(channel);
                }
            }
        } catch (IOException _) {
            // The client has gone, or does not belong to this lab.
        }
    }
}
