package hoplab.router.rip;

import hoplab.router.ip.DropCounter;
import hoplab.router.ip.IpStack;
import java.util.List;

/**
 * What RIP's input and output share.
 *
 * @param links one for each port, whether or not RIP runs on it
 */
record RipParts(
        List<RipInterface> links,
        RipDatabase database,
        IpStack stack,
        Authenticator authenticator,
        DropCounter drops,
        RipObserver observer) {}
