package hoplab.cli.rip;

import hoplab.cli.labfile.AuthReader;
import hoplab.cli.labfile.LabDraft;
import hoplab.cli.labfile.ProtocolReader;
import hoplab.cli.labfile.SecretNumbers;
import hoplab.router.rip.Key;

/** Reads {@code rip:} in a lab file. */
final class RipReader implements ProtocolReader {
    @Override
    public Settings defaults(SecretNumbers secrets) {
        return RipLevel.defaults(new AuthReader(secrets, Key.MAX_SHORT_BYTES, true));
    }

    @Override
    public void check(LabDraft lab) {
        RipWarnings.check(lab);
    }
}
