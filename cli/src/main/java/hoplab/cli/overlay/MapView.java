package hoplab.cli.overlay;

import hoplab.cli.explain.Snapshot;
import hoplab.cli.protocol.ProtocolModels;
import hoplab.router.net.Prefix;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One way to look at a protocol in a lab at one moment. Its overlay comes in parts, so that a replay keeps a part only
 * once where many routers or moments share it.
 */
public interface MapView {
    /** Its components are its JSON. The name is that in {@code lab graph --view} and in the page's address.
     *
     * @param hasPaths whether choosing a prefix adds anything
     */
    record Title(String name, String text, boolean needsRouter, boolean hasPaths) {
        public Title(String name, String text) {
            this(name, text, false, false);
        }
    }

    /** Those of all protocols that the lab runs. */
    static List<MapView> all(Snapshot lab) {
        return ProtocolModels.ALL.stream()
                .filter(protocol -> lab.plan.runs(protocol.type()))
                .flatMap(protocol -> protocol.views(lab).stream())
                .toList();
    }

    Title title();

    List<Overlay> ofLab();

    /** What choosing a node adds. */
    List<Overlay> ofNode(String node);

    /** What choosing a prefix adds. */
    default List<Overlay> ofPrefix(Prefix prefix) {
        return List.of();
    }

    /** What choosing both adds to those. */
    default List<Overlay> ofRoute(String node, Prefix prefix) {
        return List.of();
    }

    /** The most specific parts come first. */
    default List<Overlay> parts(@Nullable String node, @Nullable Prefix prefix) {
        List<Overlay> parts = new ArrayList<>();
        if (node != null && prefix != null) {
            parts.addAll(ofRoute(node, prefix));
        }
        if (prefix != null) {
            parts.addAll(ofPrefix(prefix));
        }
        if (node != null) {
            parts.addAll(ofNode(node));
        }
        parts.addAll(ofLab());
        return parts;
    }
}
