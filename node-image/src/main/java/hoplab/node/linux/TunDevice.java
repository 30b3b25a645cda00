package hoplab.node.linux;

import static java.nio.charset.StandardCharsets.UTF_8;

import hoplab.router.ip.Frame;
import java.util.function.Consumer;

/** A TUN device: the kernel's IP packets come out of it, and what is written to it reaches the kernel. */
public final class TunDevice {
    private static final int O_RDWR = 2;
    private static final long TUNSETIFF = 0x400454ca;
    private static final int IFF_TUN = 1;
    private static final int IFF_NO_PI = 0x1000;
    private static final int IFF_VNET_HDR = 0x4000;
    private static final int IFREQ_FLAGS = 16;

    private final int descriptor;
    private final FrameBuffers buffers;

    public TunDevice(String name, Poller poller, FrameBuffers buffers, Consumer<Frame> receiver) {
        this.buffers = buffers;
        NativeBuffer argument = NativeBuffer.scratch();
        argument.cleared().put(0, "/dev/net/tun".getBytes(UTF_8));
        descriptor = Libc.check(
                Libc.OPEN.call(argument.address(), O_RDWR | Libc.NONBLOCK | Libc.CLOEXEC, 0), "open /dev/net/tun");
        argument.cleared().put(0, name.getBytes(UTF_8)).putShort(IFREQ_FLAGS, (short)
                (IFF_TUN | IFF_NO_PI | IFF_VNET_HDR));
        Libc.check(Libc.IOCTL.call(descriptor, TUNSETIFF, argument.address()), "create the device " + name);
        poller.watch(descriptor, () -> buffers.read(descriptor, receiver));
    }

    /** Hands the frame's IP packet to the kernel, and says whether it was taken. */
    public boolean write(Frame frame) {
        return buffers.write(descriptor, frame);
    }
}
