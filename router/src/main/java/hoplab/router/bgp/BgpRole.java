package hoplab.router.bgp;
/** What an AS is to its neighbour, in the order of the values of RFC 9234 4.1. */
public enum BgpRole {
    PROVIDER,
    RS_SERVER,
    RS_CLIENT,
    CUSTOMER,
    PEER;

    /** The role that the neighbour must have. */
    public BgpRole counterpart() {
        return switch (this) {
            case PROVIDER -> CUSTOMER;
            case CUSTOMER -> PROVIDER;
            case RS_SERVER -> RS_CLIENT;
            case RS_CLIENT -> RS_SERVER;
            case PEER -> PEER;
        };
    }

    /** Whether the neighbour may have every route. */
    public boolean servesNeighbour() {
        return this == PROVIDER || this == RS_SERVER;
    }

    /** Whether the neighbour may send every route. */
    public boolean isServed() {
        return counterpart().servesNeighbour();
    }
}
