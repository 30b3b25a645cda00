package hoplab.cli.multicast;

import hoplab.cli.explain.Snapshot;
import hoplab.cli.protocol.ProtocolModels;
import hoplab.router.net.Ipv4Address;
import org.jspecify.annotations.Nullable;

/** A multicast protocol's part of {@code lab tree}, {@code lab why} and {@code lab send}, for a lab at one moment. */
public interface TreeExplainer {
    static TreeExplainer of(Snapshot lab) {
        return ProtocolModels.ALL.stream()
                .flatMap(protocol -> protocol.trees(lab).stream())
                .findFirst()
                .orElseThrow();
    }

    /** With a null source, the shared tree and the trees of all sources. */
    GroupTrees trees(Ipv4Address group, @Nullable Ipv4Address source);

    /** With a null source, for every source that a router knows. */
    GroupExplanation explain(String host, Ipv4Address group, @Nullable Ipv4Address source);
}
