package hoplab.cli.pim;

import hoplab.cli.explain.Snapshot;
import hoplab.cli.labfile.ProtocolReader;
import hoplab.cli.multicast.GroupExplanation;
import hoplab.cli.multicast.GroupTrees;
import hoplab.cli.multicast.TreeExplainer;
import hoplab.cli.overlay.MapView;
import hoplab.cli.protocol.ProtocolModel;
import hoplab.router.net.Ipv4Address;
import hoplab.router.pim.Pim;
import hoplab.router.protocol.ProtocolType;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Multicast routing as one of the CLI's protocols. */
public final class PimModel implements ProtocolModel {
    @Override
    public ProtocolType type() {
        return Pim.TYPE;
    }

    @Override
    public ProtocolReader reader() {
        return new PimKeyReader();
    }

    @Override
    public Optional<TreeExplainer> trees(Snapshot lab) {
        return Optional.of(new TreeExplainer() {
            @Override
            public GroupTrees trees(Ipv4Address group, @Nullable Ipv4Address source) {
                return new TreeListing(new PimView(lab, group)).of(source);
            }

            @Override
            public GroupExplanation explain(String host, Ipv4Address group, @Nullable Ipv4Address source) {
                return new MemberExplainer(new PimView(lab, group), lab.plan.node(host)).explain(source);
            }
        });
    }

    @Override
    public List<MapView> views(Snapshot lab) {
        return GroupMap.all(lab);
    }
}
