package hoplab.router.rip;

/** How a route came into RIP's database. */
public enum Origin {
    LEARNED,
    /** The network of an interface that runs RIP. */
    CONNECTED,
    /** A static route, or the network of an interface without RIP. */
    REDISTRIBUTED,
    /** The default route of a router that originates one. */
    DEFAULT
}
