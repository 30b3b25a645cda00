package hoplab.node.multicast;

import org.jspecify.annotations.Nullable;

/** What a command asks of a host. The first two actions have a join, and the others a burst. */
public record GroupRequest(
        Action action, @Nullable GroupJoin join, @Nullable Burst burst) {
    /** What is to be done. */
    public enum Action {
        JOIN,
        LEAVE,
        /** Counts the burst's packets from now on. */
        LISTEN,
        SEND,
        /** Gives the counts so far. */
        COUNT
    }

    public static GroupRequest of(Action action, GroupJoin join) {
        return new GroupRequest(action, join, null);
    }

    public static GroupRequest of(Action action, Burst burst) {
        return new GroupRequest(action, null, burst);
    }
}
