package hoplab.node.linux;

import static java.nio.charset.StandardCharsets.UTF_8;

import hoplab.Internal;
import java.nio.ByteBuffer;

/** A network interface as the kernel describes it. One that has been removed has no flags. An enslaved one is a port of a bridge or a bond. */
public record KernelLink(
        int index,
        String name,
        int flags,
        boolean removed,
        @Internal boolean enslaved) {
    static final int IFLA_MASTER = 10;
    static final int IFF_UP = 1;
    static final int IFF_NOARP = 0x80;
    static final int INFO_BYTES = 16;
    static final int IFLA_IFNAME = 3;
    static final int RTM_NEWLINK = 16;
    static final int RTM_DELLINK = 17;

    private static final int IFF_RUNNING = 0x40;
    private static final int IFF_LOWER_UP = 0x10000;
    private static final int READY = IFF_UP | IFF_LOWER_UP | IFF_RUNNING;

    public KernelLink(int index, String name, int flags, boolean removed) {
        this(index, name, flags, removed, false);
    }

    /** Reads a struct ifinfomsg and its attributes. */
    static KernelLink parse(int messageType, ByteBuffer body) {
        ByteBuffer attribute = NetlinkSocket.attribute(body, INFO_BYTES, IFLA_IFNAME);
        byte[] name = new byte[attribute == null ? 0 : attribute.limit() - 1];
        if (attribute != null) {
            attribute.get(0, name);
        }
        boolean removed = messageType == RTM_DELLINK;
        return new KernelLink(
                body.getInt(4),
                new String(name, UTF_8),
                removed ? 0 : body.getInt(8),
                removed,
                NetlinkSocket.intAttribute(body, INFO_BYTES, IFLA_MASTER) != 0);
    }

    /** The same, as if it had no carrier. */
    @Internal
    public KernelLink withoutCarrier() {
        return new KernelLink(index, name, flags & ~(IFF_LOWER_UP | IFF_RUNNING), removed, enslaved);
    }

    @Internal
    public boolean usesArp() {
        return (flags & IFF_NOARP) == 0;
    }

    /** Whether it is switched on, with or without a carrier. */
    @Internal
    public boolean isUp() {
        return (flags & IFF_UP) != 0;
    }

    public boolean carriesFrames() {
        return (flags & READY) == READY;
    }

    /** Whether it has a carrier that the kernel has yet to act on. */
    public boolean isComingUp() {
        return (flags & READY) == (IFF_UP | IFF_LOWER_UP);
    }
}
