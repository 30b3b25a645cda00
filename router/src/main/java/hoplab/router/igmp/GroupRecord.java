package hoplab.router.igmp;

import java.util.List;

/** What a version 3 report says about one group (4.2.4). */
public record GroupRecord(Type type, int group, List<Integer> sources) {
    /** 4.2.12, in the order of their numbers. */
    public enum Type {
        IS_INCLUDE,
        IS_EXCLUDE,
        TO_INCLUDE,
        TO_EXCLUDE,
        ALLOW,
        BLOCK;

        public boolean excludes() {
            return this == IS_EXCLUDE || this == TO_EXCLUDE;
        }
    }
}
