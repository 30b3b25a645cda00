package hoplab.router.ospf;

import hoplab.router.net.Prefix;
import java.util.LinkedHashMap;
import java.util.Map;

/** Gives networks that differ only in their length distinct ids, by setting host bits (appendix E). */
final class LinkStateIds {
    private LinkStateIds() {}

    /** The networks must be sorted, so that the shortest prefix keeps the plain address. A host route has no other choice, and comes first. */
    static Map<Integer, Originator.Content> assign(Map<Prefix, Originator.Content> networks, OspfProcess process) {
        Map<Integer, Originator.Content> byId = new LinkedHashMap<>();
        networks.forEach((prefix, content) -> {
            if (prefix.length() == 32) {
                byId.put(prefix.network(), content);
            }
        });
        networks.forEach((prefix, content) -> {
            if (prefix.length() < 32 && byId.putIfAbsent(prefix.network(), content) != null) {
                int id = prefix.network() | ~Prefix.mask(prefix.length());
                while (id != prefix.network() && byId.putIfAbsent(id, content) != null) {
                    id--;
                }
                if (id == prefix.network()) {
                    process.drop(OspfDrop.NO_LINK_STATE_ID);
                }
            }
        });
        return byId;
    }
}
