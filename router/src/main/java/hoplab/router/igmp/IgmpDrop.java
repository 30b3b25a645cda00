package hoplab.router.igmp;

import hoplab.router.ip.DropCause;
import hoplab.router.net.Labelled;

/** Why an IGMP message, or a part of one, was thrown away. */
public enum IgmpDrop implements DropCause {
    OFF,
    MALFORMED,
    CHECKSUM,
    TTL,
    NOT_ON_SUBNET,
    BAD_GROUP,
    NEEDS_SOURCE,
    GROUPS_FULL,
    SOURCES_FULL;

    @Override
    public String label() {
        return "igmp-" + Labelled.word(this);
    }
}
