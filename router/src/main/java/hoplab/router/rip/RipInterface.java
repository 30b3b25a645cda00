package hoplab.router.rip;

import hoplab.router.ip.Port;

/** RIP's state on one interface. */
final class RipInterface {
    static final long NEVER = Long.MAX_VALUE;

    final Port port;
    final int cost;
    final RipSettings settings;
    long nextPeriodicMillis = NEVER;
    long repeatGreetingMillis = NEVER;
    long noTriggerBeforeMillis;
    long announcedRevision;

    RipInterface(Port port, int cost, RipSettings settings) {
        this.port = port;
        this.cost = cost;
        this.settings = settings;
    }

    boolean speaks() {
        return port.isUp() && !port.isLoopback() && !settings.passive();
    }

    boolean owesTriggeredUpdate(long revision) {
        return announcedRevision < revision
                && speaks()
                && settings.triggeredUpdates() != RipSettings.TriggeredUpdates.OFF;
    }
}
