package hoplab.router.ospf;

import hoplab.router.ip.DropCause;
import hoplab.router.net.Labelled;

/** Why OSPF threw away a packet, an LSA or a route. */
public enum OspfDrop implements DropCause {
    OFF,
    PASSIVE,
    MALFORMED,
    VERSION,
    CHECKSUM,
    NOT_DESIGNATED,
    NOT_ON_SUBNET,
    OWN_ROUTER_ID,
    AREA,
    NO_VIRTUAL_LINK,
    AUTH_TYPE,
    UNKNOWN_KEY,
    WRONG_KEY,
    REPLAYED,
    MASK,
    HELLO_INTERVAL,
    DEAD_INTERVAL,
    AREA_TYPE,
    NEIGHBOURS_FULL,
    NOT_A_NEIGHBOUR,
    NOT_ADJACENT,
    MTU,
    OUT_OF_SEQUENCE,
    BAD_REQUEST,
    LSA_CHECKSUM,
    LSA_TYPE,
    LSA_MALFORMED,
    LSA_TOO_SOON,
    DATABASE_FULL,
    NO_LINK_STATE_ID;

    @Override
    public String label() {
        return "ospf-" + Labelled.word(this);
    }
}
