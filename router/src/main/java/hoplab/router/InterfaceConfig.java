package hoplab.router;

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
        @Nullable RipSettings rip) {}
