package hoplab.router.pim;

import hoplab.router.ip.DropCause;
import hoplab.router.net.Labelled;

/** Why PIM threw away a message, a part of one, or a packet for a group. */
public enum PimDrop implements DropCause {
    OFF,
    MALFORMED,
    CHECKSUM,
    UNKNOWN_TYPE,
    WRONG_DESTINATION,
    NOT_ON_SUBNET,
    NOT_A_NEIGHBOUR,
    NEIGHBOURS_FULL,
    WRONG_MODE,
    BAD_GROUP,
    WRONG_RP,
    NO_RP,
    NO_ROUTE_TO_SOURCE,
    WRONG_INTERFACE,
    NO_RECEIVERS,
    DUPLICATE,
    CANNOT_REGISTER,
    TABLE_FULL;

    @Override
    public String label() {
        return "pim-" + Labelled.word(this);
    }
}
