package hoplab.router;

import hoplab.Internal;
import hoplab.router.ip.Frame;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.rip.Rip;
import hoplab.router.rip.RipSettings;
import org.jspecify.annotations.Nullable;

/**
 * One interface of a router.
 *
 * @param protocols each protocol's settings for it
 */
public record InterfaceConfig(
        String name,
        InterfaceAddress address,
        int cost,
        boolean loopback,
        int mtu,
        @Internal ProtocolValues protocols) {
    /** @deprecated each protocol's settings are in {@link #protocols} */
    @Deprecated
    public InterfaceConfig(
            String name, InterfaceAddress address, int cost, boolean loopback, @Nullable RipSettings rip, int mtu) {
        this(name, address, cost, loopback, mtu, ProtocolValues.NONE.with(Rip.SETTINGS, rip));
    }

    /** @deprecated each protocol's settings are in {@link #protocols} */
    @Deprecated
    public InterfaceConfig(
            String name, InterfaceAddress address, int cost, boolean loopback, @Nullable RipSettings rip) {
        this(name, address, cost, loopback, rip, Frame.MTU);
    }

    public InterfaceConfig withCost(int cost) {
        return new InterfaceConfig(name, address, cost, loopback, mtu, protocols);
    }

    /** A null value takes the key away. */
    @Internal
    public <T> InterfaceConfig with(ProtocolKey<T> key, @Nullable T value) {
        return new InterfaceConfig(name, address, cost, loopback, mtu, protocols.with(key, value));
    }

    /** @deprecated use {@link Rip#settings} */
    @Deprecated
    public @Nullable RipSettings rip() {
        return Rip.settings(this);
    }

    /** @deprecated use {@link #with} */
    @Deprecated
    public InterfaceConfig withRip(@Nullable RipSettings rip) {
        return with(Rip.SETTINGS, rip);
    }
}
