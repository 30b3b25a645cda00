package hoplab.cli.bgp;

import hoplab.router.bgp.NeighbourSettings;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import org.jspecify.annotations.Nullable;

/**
 * One direction of a peering that is up.
 *
 * @param number its place among all
 * @param atSender the sender's settings for the receiver, so their address is the receiver's
 * @param subnet the one that the two addresses share, if any
 */
record ModelSession(
        int number,
        ModelRouter sender,
        ModelRouter receiver,
        NeighbourSettings atSender,
        NeighbourSettings atReceiver,
        @Nullable Prefix subnet) {
    boolean isExternal() {
        return sender.options.as() != receiver.options.as();
    }

    Ipv4Address senderAddress() {
        return atReceiver.address();
    }

    /** The same in every round of the search. */
    String key() {
        return sender.number + " " + atSender.address();
    }
}
