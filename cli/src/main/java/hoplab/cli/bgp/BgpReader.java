package hoplab.cli.bgp;

import hoplab.cli.labfile.LabDraft;
import hoplab.cli.labfile.NodeDraft;
import hoplab.cli.labfile.ProtocolReader;
import hoplab.cli.labfile.SecretNumbers;
import hoplab.router.bgp.Bgp;
import java.util.List;

/** Reads {@code as:} and {@code bgp:} in a lab file. */
final class BgpReader implements ProtocolReader {
    @Override
    public Settings defaults(SecretNumbers secrets) {
        return new BgpLevel();
    }

    @Override
    public List<String> routerKeys() {
        return List.of("as");
    }

    @Override
    public void connect(List<NodeDraft> routers, List<NodeDraft> chosen) {
        List<NodeDraft> members =
                chosen.stream().filter(node -> BgpLevel.of(node).as != 0).toList();
        if (!members.isEmpty()) {
            members.forEach(new PeeringPlanner(routers)::complete);
        }
    }

    @Override
    public void check(LabDraft lab) {
        if (lab.nodes().stream()
                .anyMatch(node -> BgpLevel.of(node).place != null || Bgp.TYPE.runsIn(node.routerConfig()))) {
            new BgpWarnings(lab).check();
        }
    }
}
