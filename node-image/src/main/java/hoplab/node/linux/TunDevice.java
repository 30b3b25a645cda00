package hoplab.node.linux;

import static java.nio.charset.StandardCharsets.UTF_8;

import hoplab.Internal;
import hoplab.router.ip.Frame;
import java.util.function.Consumer;

/** A TUN device: the kernel's IP packets come out of it, and what is written to it reaches the kernel. */
public final class TunDevice {
    private static final long TUNSETIFF = 0x400454ca;
    private static final int IFF_TUN = 1;
    private static final int IFF_NO_PI = 0x1000;
    private static final int IFF_VNET_HDR = 0x4000;
    private static final int IFREQ_FLAGS = 16;

    private final int descriptor;
    private final FrameBuffers buffers;
    private final Poller poller;
    private boolean open = true;

    public TunDevice(String name, Poller poller, FrameBuffers buffers, Consumer<Frame> receiver) {
        this.buffers = buffers;
        this.poller = poller;
        NativeBuffer argument = NativeBuffer.scratch();
        argument.cleared().put(0, "/dev/net/tun".getBytes(UTF_8));
        descriptor = Libc.check(
                Libc.OPEN.call(argument.address(), Libc.O_RDWR | Libc.NONBLOCK | Libc.CLOEXEC, 0), "open /dev/net/tun");
        argument.cleared().put(0, name.getBytes(UTF_8)).putShort(IFREQ_FLAGS, (short)
                (IFF_TUN | IFF_NO_PI | IFF_VNET_HDR));
        int result = Libc.IOCTL.call(descriptor, TUNSETIFF, argument.address());
        if (result < 0) {
            Libc.CLOSE.call(descriptor, 0, 0);
        }
        Libc.check(result, "create the device " + name);
        poller.watch(descriptor, () -> {
            // The descriptor of a deleted device is readable for ever.
            if (!buffers.read(descriptor, receiver)) {
                close();
            }
        });
    }

    /** Hands the frame's IP packet to the kernel, and says whether it was taken. */
    public boolean write(Frame frame) {
        return open && buffers.write(descriptor, frame);
    }

    /** False once it has been deleted or closed. */
    @Internal
    public boolean isOpen() {
        return open;
    }

    /** The kernel removes the device, with its addresses and routes. */
    @Internal
    public void close() {
        if (open) {
            open = false;
            poller.close(descriptor);
        }
    }
}
