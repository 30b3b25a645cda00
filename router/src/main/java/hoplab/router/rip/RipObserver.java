package hoplab.router.rip;

import hoplab.router.ip.DropReason;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Hears of RIP's own events. */
public interface RipObserver {
    /**
     * The message is valid only during the call.
     *
     * @param peer the destination of one that is sent, or the source of one that has arrived
     * @param fault why one that has arrived was dropped, if it was
     */
    default void ripMessage(int port, boolean sent, int peer, ByteBuffer message, @Nullable DropReason fault) {}

    /** RFC 4822 5.1. An interface's last key stays in use. */
    default void keyExpired(int port, Key key, boolean staysInUse) {}
}
