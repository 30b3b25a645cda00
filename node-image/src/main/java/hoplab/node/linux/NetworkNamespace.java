package hoplab.node.linux;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** A network namespace that lives as long as this process. A socket belongs to the one where its thread opened it. */
public final class NetworkNamespace {
    private static final int CLONE_NEWNET = 0x4000_0000;

    private final int descriptor;

    /** Makes one, and leaves the calling thread in it. */
    public NetworkNamespace() {
        Libc.check(Libc.UNSHARE.call(CLONE_NEWNET, 0, 0), "make a network namespace");
        NativeBuffer path = NativeBuffer.scratch();
        path.cleared().put(0, "/proc/thread-self/ns/net".getBytes(UTF_8));
        descriptor = Libc.check(Libc.OPEN.call(path.address(), Libc.CLOEXEC, 0), "hold a network namespace");
        // A new namespace inherits these from the machine.
        trySetting("ipv6/conf/default/disable_ipv6", "1");
        trySetting("ipv4/ip_forward", "0");
    }

    /** Changes a setting of the calling thread's namespace, if the kernel has it and allows that. */
    public static void trySetting(String name, String value) {
        try (OutputStream setting = new FileOutputStream("/proc/sys/net/" + name)) {
            setting.write(value.getBytes(UTF_8));
        } catch (IOException _) {
            // Each of them only spares the lab some noise or work.
        }
    }

    public void enter() {
        Libc.check(Libc.SETNS.call(descriptor, CLONE_NEWNET, 0), "enter a network namespace");
    }

    public int descriptor() {
        return descriptor;
    }
}
