package hoplab.router.net;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** For the records that are stored as JSON. */
public final class Lists {
    private Lists() {}

    /** What an earlier release has stored lacks the lists that were added since. */
    public static <T> List<T> orEmpty(@Nullable List<T> list) {
        return list == null || list.isEmpty() ? List.of() : list;
    }
}
