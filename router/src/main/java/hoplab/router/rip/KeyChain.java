package hoplab.router.rip;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which of an interface's keys count at a moment, given as the time since the router's start. */
final class KeyChain {
    private KeyChain() {}

    /**
     * The live key that began last; of equals, the first listed. With none live, the one that expired last goes on
     * (RFC 4822 5.1). Null where the interface does not authenticate.
     */
    static @Nullable Key forSending(List<Key> keys, long uptimeMillis) {
        Key live = null;
        Key lastResort = null;
        for (Key key : keys) {
            boolean begun = key.fromMillis() <= uptimeMillis;
            if (begun && uptimeMillis < key.untilMillis() && (live == null || key.fromMillis() > live.fromMillis())) {
                live = key;
            }
            if (begun && (lastResort == null || key.untilMillis() > lastResort.untilMillis())) {
                lastResort = key;
            }
        }
        return live != null ? live : lastResort != null || keys.isEmpty() ? lastResort : keys.getFirst();
    }

    /** RFC 4822 3.2: chosen by its id, never by trying all. A key is accepted before it is sent, since clocks differ. */
    static @Nullable Key forReceiving(List<Key> keys, boolean plain, int id, long uptimeMillis) {
        for (Key key : keys) {
            if ((key.type() == Key.Type.PLAIN ? plain : !plain && key.id() == id)
                    && (uptimeMillis < key.untilMillis() || key.equals(forSending(keys, uptimeMillis)))) {
                return key;
            }
        }
        return null;
    }
}
