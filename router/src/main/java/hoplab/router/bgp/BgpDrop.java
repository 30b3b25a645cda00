package hoplab.router.bgp;

import hoplab.router.ip.DropCause;
import hoplab.router.net.Labelled;

/** Why BGP threw something away. */
public enum BgpDrop implements DropCause {
    /** A connection from an address that is no neighbour, or one that is switched off. */
    REFUSED,
    /** A message that ends its connection. */
    BAD_MESSAGE,
    /** An UPDATE whose routes count as withdrawn. */
    BAD_ATTRIBUTE,
    /** A route whose attributes do not fit into a message. */
    TOO_LARGE;

    @Override
    public String label() {
        return "bgp-" + Labelled.word(this);
    }
}
