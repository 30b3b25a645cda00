package hoplab.router.bgp;

import org.jspecify.annotations.Nullable;

/** The attributes that the router knows, with their codes and flags. */
enum AttributeType {
    ORIGIN(1, 0x40),
    AS_PATH(2, 0x40),
    NEXT_HOP(3, 0x40),
    MULTI_EXIT_DISC(4, 0x80),
    LOCAL_PREF(5, 0x40),
    ATOMIC_AGGREGATE(6, 0x40),
    AGGREGATOR(7, 0xc0),
    COMMUNITIES(8, 0xc0),
    ORIGINATOR_ID(9, 0x80),
    CLUSTER_LIST(10, 0x80),
    AS4_PATH(17, 0xc0),
    AS4_AGGREGATOR(18, 0xc0),
    ONLY_TO_CUSTOMER(35, 0xc0);

    static final int OPTIONAL = 0x80;
    static final int TRANSITIVE = 0x40;
    static final int PARTIAL = 0x20;
    static final int WIDE = 0x10;
    static final int AS_SET = 1;
    static final int AS_SEQUENCE = 2;

    /** RFC 6793 9: stands for a number that needs four bytes. */
    static final int AS_TRANS = 23_456;

    private static final AttributeType[] ALL = values();

    final int code;
    final int flags;

    AttributeType(int code, int flags) {
        this.code = code;
        this.flags = flags;
    }

    static @Nullable AttributeType of(int code) {
        for (AttributeType type : ALL) {
            if (type.code == code) {
                return type;
            }
        }
        return null;
    }

    /** RFC 7606 7: one from another AS is dropped. */
    boolean isInternal() {
        return this == LOCAL_PREF || this == ORIGINATOR_ID || this == CLUSTER_LIST;
    }

    /** RFC 7606 7 and RFC 6793 6: whether the route is kept without it, if it is malformed. */
    boolean isDispensable() {
        return this == ATOMIC_AGGREGATE || this == AGGREGATOR || this == AS4_PATH || this == AS4_AGGREGATOR;
    }
}
