package hoplab.router.ospf;

import hoplab.router.auth.AuthKey;
import java.util.List;
import java.util.function.Consumer;

/**
 * How OSPF behaves on one interface (C.3). Times are in seconds, as on the wire.
 *
 * @param cost 0 where the interface's own cost holds
 * @param keys the first is sent, and all are accepted; empty for no authentication
 */
public record OspfSettings(
        int area,
        NetworkType network,
        int cost,
        int priority,
        boolean passive,
        int hello,
        int dead,
        int retransmit,
        int transmitDelay,
        boolean mtuIgnore,
        Pacing pacing,
        List<AuthKey> keys) {
    public static final int MAX_PRIORITY = 255;
    public static final int MAX_SECONDS = 0xffff;
    public static final int MAX_COST = 0xffff;
    public static final int PASSWORD_BYTES = 8;

    public static final OspfSettings DEFAULTS = new OspfSettings(
            Ospf.BACKBONE, NetworkType.BROADCAST, 0, 1, false, 10, 40, 5, 1, false, Pacing.IMMEDIATE, List.of());

    /** Only a broadcast network elects a designated router. */
    public enum NetworkType {
        BROADCAST,
        POINT_TO_POINT
    }

    /** Whether the router keeps the RFC's waits: for the next Hello, the wait timer, MinLSInterval and MinLSArrival. */
    public enum Pacing {
        IMMEDIATE,
        RFC
    }

    /** Settings that are being changed. */
    public static final class Draft {
        public int area;
        public NetworkType network;
        public int cost;
        public int priority;
        public boolean passive;
        public int hello;
        public int dead;
        public int retransmit;
        public int transmitDelay;
        public boolean mtuIgnore;
        public Pacing pacing;
        public List<AuthKey> keys;

        private Draft(OspfSettings old) {
            area = old.area;
            network = old.network;
            cost = old.cost;
            priority = old.priority;
            passive = old.passive;
            hello = old.hello;
            dead = old.dead;
            retransmit = old.retransmit;
            transmitDelay = old.transmitDelay;
            mtuIgnore = old.mtuIgnore;
            pacing = old.pacing;
            keys = old.keys;
        }
    }

    /** A copy with the changes that the editor makes to a draft. */
    public OspfSettings with(Consumer<Draft> editor) {
        Draft draft = new Draft(this);
        editor.accept(draft);
        return new OspfSettings(
                draft.area,
                draft.network,
                draft.cost,
                draft.priority,
                draft.passive,
                draft.hello,
                draft.dead,
                draft.retransmit,
                draft.transmitDelay,
                draft.mtuIgnore,
                draft.pacing,
                draft.keys);
    }

    public boolean isBroadcast() {
        return network == NetworkType.BROADCAST;
    }

    /** For a virtual link, which takes only the timers and the keys. */
    public OspfSettings forVirtualLink() {
        return DEFAULTS.with(draft -> {
            draft.network = NetworkType.POINT_TO_POINT;
            draft.hello = hello;
            draft.dead = dead;
            draft.retransmit = retransmit;
            draft.keys = keys.stream().limit(1).toList();
        });
    }
}
