package hoplab.router.bgp;
/** The values of ORIGIN (4.3), best first. */
public enum RouteOrigin {
    IGP,
    EGP,
    INCOMPLETE;

    /** The letter after a path in a listing. */
    public char code() {
        return switch (this) {
            case IGP -> 'i';
            case EGP -> 'e';
            case INCOMPLETE -> '?';
        };
    }
}
