package hoplab.router;

import hoplab.Internal;
import java.util.Map;
import java.util.OptionalInt;

/**
 * How many other routers a protocol can expect on each link, so that it need not wait for more.
 *
 * @param counts by protocol, and then by interface
 */
@Internal
public record PlannedPeers(Map<String, Map<String, Integer>> counts) {
    public static final PlannedPeers UNKNOWN = new PlannedPeers(Map.of());

    public OptionalInt on(String protocol, String interfaceName) {
        Integer count = counts.getOrDefault(protocol, Map.of()).get(interfaceName);
        return count == null ? OptionalInt.empty() : OptionalInt.of(count);
    }
}
