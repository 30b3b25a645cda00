package hoplab.node.multicast;

import org.jspecify.annotations.Nullable;

/**
 * A host's answer.
 *
 * @param refusal why it has not done what was asked, if so
 * @param sent how many packets of the burst it has tried to send
 * @param received how many different packets of the burst have arrived
 * @param duplicates how many further copies of those
 */
public record GroupReply(@Nullable String refusal, int sent, int received, int duplicates) {
    static final GroupReply DONE = new GroupReply(null, 0, 0, 0);

    public static GroupReply refused(String reason) {
        return new GroupReply(reason, 0, 0, 0);
    }
}
