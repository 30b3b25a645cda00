package hoplab.router;

import hoplab.router.ip.Frame;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.rip.RipSettings;
import org.jspecify.annotations.Nullable;

/**
 * One interface of a router.
 *
 * @param rip null where RIP is off
 */
public record InterfaceConfig(
        String name,
        InterfaceAddress address,
        int cost,
        boolean loopback,
        @Nullable RipSettings rip,
        int mtu) {
    public InterfaceConfig {
        // A stored plan may lack it.
        mtu = mtu == 0 ? Frame.MTU : mtu;
    }

    public InterfaceConfig(
            String name, InterfaceAddress address, int cost, boolean loopback, @Nullable RipSettings rip) {
        this(name, address, cost, loopback, rip, Frame.MTU);
    }

    public InterfaceConfig withCost(int cost) {
        return new InterfaceConfig(name, address, cost, loopback, rip, mtu);
    }

    public InterfaceConfig withRip(@Nullable RipSettings rip) {
        return new InterfaceConfig(name, address, cost, loopback, rip, mtu);
    }
}
