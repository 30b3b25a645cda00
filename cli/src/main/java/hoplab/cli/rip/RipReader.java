package hoplab.cli.rip;

import hoplab.cli.labfile.LabDraft;
import hoplab.cli.labfile.ProtocolReader;
import hoplab.cli.labfile.SecretNumbers;

/** Reads {@code rip:} in a lab file. */
final class RipReader implements ProtocolReader {
    @Override
    public Settings defaults(SecretNumbers secrets) {
        return RipLevel.defaults(new RipAuthReader(secrets));
    }

    @Override
    public void check(LabDraft lab) {
        RipWarnings.check(lab);
    }
}
