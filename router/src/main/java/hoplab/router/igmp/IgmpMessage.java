package hoplab.router.igmp;

import java.util.List;

/** An IGMP message. */
public sealed interface IgmpMessage {
    int ALL_SYSTEMS = 0xe0000001;
    int ALL_ROUTERS = 0xe0000002;
    int ALL_VERSION_3_ROUTERS = 0xe0000016;

    /** The address to which it is sent. */
    int destination();

    /**
     * 4.1.
     *
     * @param group 0 in a general query
     * @param suppress the S flag: other routers must not lower their timers
     * @param robustness 0 before version 3, like the interval
     */
    record Query(
            int version,
            int group,
            long responseMillis,
            boolean suppress,
            int robustness,
            int intervalSeconds,
            List<Integer> sources)
            implements IgmpMessage {
        @Override
        public int destination() {
            return group == 0 ? ALL_SYSTEMS : group;
        }
    }

    /** 4.2. */
    record Report(List<GroupRecord> records) implements IgmpMessage {
        @Override
        public int destination() {
            return ALL_VERSION_3_ROUTERS;
        }
    }

    /** A report of version 1 or 2. */
    record OlderReport(int version, int group) implements IgmpMessage {
        @Override
        public int destination() {
            return group;
        }
    }

    /** RFC 2236 2.1. */
    record Leave(int group) implements IgmpMessage {
        @Override
        public int destination() {
            return ALL_ROUTERS;
        }
    }
}
