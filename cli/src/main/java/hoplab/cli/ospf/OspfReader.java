package hoplab.cli.ospf;

import hoplab.cli.labfile.AuthReader;
import hoplab.cli.labfile.LabDraft;
import hoplab.cli.labfile.ProtocolReader;
import hoplab.cli.labfile.SecretNumbers;
import hoplab.router.ospf.Ospf;
import hoplab.router.ospf.OspfOptions;
import hoplab.router.ospf.OspfSettings;
import java.util.Map;

/** Reads {@code ospf:} in a lab file. */
final class OspfReader implements ProtocolReader {
    @Override
    public Settings defaults(SecretNumbers secrets) {
        return new OspfLevel(
                false,
                OspfSettings.DEFAULTS,
                OspfOptions.DEFAULTS,
                Map.of(),
                new AuthReader(secrets, OspfSettings.PASSWORD_BYTES, false));
    }

    @Override
    public void check(LabDraft lab) {
        if (lab.nodes().stream().anyMatch(node -> Ospf.TYPE.runsIn(node.routerConfig()))) {
            OspfSegmentWarnings.check(lab);
            new OspfAreaWarnings(lab).check();
        }
    }
}
