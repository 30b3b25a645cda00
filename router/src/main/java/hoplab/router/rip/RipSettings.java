package hoplab.router.rip;

import hoplab.router.net.Ipv4Address;
import java.util.List;
import java.util.function.Consumer;

/**
 * How RIP behaves on one interface.
 *
 * @param passive whether it sends to its listed {@code neighbours} alone
 * @param keys empty for no authentication
 * @param tag that of the interface's own network
 */
public record RipSettings(
        long updateMillis,
        long timeoutMillis,
        long garbageMillis,
        SplitHorizon splitHorizon,
        TriggeredUpdates triggeredUpdates,
        boolean passive,
        long holdDownMillis,
        Send send,
        Receive receive,
        List<Key> keys,
        List<Ipv4Address> neighbours,
        Policy in,
        Policy out,
        int tag) {
    public static final int STANDARD_INFINITY = 16;
    public static final RipSettings DEFAULTS =
            new RipSettings(30_000, 180_000, 120_000, SplitHorizon.POISONED_REVERSE, TriggeredUpdates.IMMEDIATE, false);

    /** What is said of a route on the interface where it was learned (3.4.3). */
    public enum SplitHorizon {
        POISONED_REVERSE,
        SIMPLE,
        OFF
    }

    /** How soon a change is announced (3.10.1). */
    public enum TriggeredUpdates {
        IMMEDIATE,
        RFC,
        OFF
    }

    /** The send switch (5.1). */
    public enum Send {
        V1,
        V2,
        V2_BROADCAST,
        NONE
    }

    /** The receive switch (5.1). */
    public enum Receive {
        V1,
        V2,
        BOTH,
        NONE
    }

    /** Plain RIP version 2. */
    public RipSettings(
            long updateMillis,
            long timeoutMillis,
            long garbageMillis,
            SplitHorizon splitHorizon,
            TriggeredUpdates triggeredUpdates,
            boolean passive) {
        this(
                updateMillis,
                timeoutMillis,
                garbageMillis,
                splitHorizon,
                triggeredUpdates,
                passive,
                0,
                Send.V2,
                Receive.V2,
                List.of(),
                List.of(),
                Policy.NONE,
                Policy.NONE,
                0);
    }

    /** A copy with the changes that the editor makes to a draft. */
    public RipSettings with(Consumer<SettingsDraft> editor) {
        SettingsDraft draft = new SettingsDraft(this);
        editor.accept(draft);
        return draft.settings();
    }

    /** Whether a route heard on this interface can time out between two updates of that sender. */
    public boolean timesOutBetweenUpdatesOf(RipSettings sender) {
        return timeoutMillis <= sender.updateMillis + sender.jitterMillis();
    }

    /** Periodic updates come this much early or late: 5 s for the standard 30 s (3.8). */
    long jitterMillis() {
        return updateMillis / 6;
    }

    boolean sendsUpdates() {
        return send != Send.NONE && (!passive || !neighbours.isEmpty());
    }

    boolean speaksTo(int address) {
        return send != Send.NONE && (!passive || neighbours.contains(new Ipv4Address(address)));
    }

    int sentVersion() {
        return send == Send.V1 ? 1 : 2;
    }

    /** 5: version 0 is void, and a later version is read as 2. */
    boolean receives(int version) {
        return switch (receive) {
            case V1 -> version == 1;
            case V2 -> version >= 2;
            case BOTH -> version >= 1;
            case NONE -> false;
        };
    }
}
