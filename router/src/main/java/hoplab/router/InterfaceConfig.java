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
 * @param address may be {@link InterfaceAddress#NONE}
 * @param shutdown whether its configuration has switched it off
 * @param protocols each protocol's settings for it
 */
public record InterfaceConfig(
        String name,
        InterfaceAddress address,
        int cost,
        boolean loopback,
        int mtu,
        @Internal boolean shutdown,
        @Internal ProtocolValues protocols) {
    @Internal
    public InterfaceConfig(
            String name, InterfaceAddress address, int cost, boolean loopback, int mtu, ProtocolValues protocols) {
        this(name, address, cost, loopback, mtu, false, protocols);
    }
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
        return new InterfaceConfig(name, address, cost, loopback, mtu, shutdown, protocols);
    }

    @Internal
    public InterfaceConfig withName(String name) {
        return new InterfaceConfig(name, address, cost, loopback, mtu, shutdown, protocols);
    }

    /** Whether it can carry packets once its link is up. */
    @Internal
    public boolean isUsable() {
        return address.isAssigned() && !shutdown;
    }

    /** A loopback that has lost its address keeps its port number, and is not shown. */
    @Internal
    public boolean isVacant() {
        return loopback && !address.isAssigned();
    }

    /** A null value takes the key away. */
    @Internal
    public <T> InterfaceConfig with(ProtocolKey<T> key, @Nullable T value) {
        return new InterfaceConfig(name, address, cost, loopback, mtu, shutdown, protocols.with(key, value));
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
