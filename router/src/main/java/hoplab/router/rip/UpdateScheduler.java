package hoplab.router.rip;

import java.util.List;
import java.util.random.RandomGenerator;

/** Decides when each interface sends its greeting, its periodic updates (3.8) and its triggered ones (3.10.1). */
final class UpdateScheduler {
    private static final long GREETING_REPEAT_MILLIS = 1_000;
    private static final long MIN_TRIGGER_GAP_MILLIS = 1_000;
    private static final long MAX_TRIGGER_GAP_MILLIS = 5_000;

    private final List<RipInterface> links;
    private final RipDatabase database;
    private final RipOutput output;
    private final RandomGenerator random;

    UpdateScheduler(List<RipInterface> links, RipDatabase database, RipOutput output, RandomGenerator random) {
        this.links = links;
        this.database = database;
        this.output = output;
        this.random = random;
    }

    /**
     * Asks for the neighbours' tables and sends ours. A bridge port may drop what is sent just after it comes up, so
     * this is done once more if nobody answers.
     */
    void interfaceUp(RipInterface link, long nowMillis) {
        if (link.speaks()) {
            greet(link, nowMillis);
            link.repeatGreetingMillis = nowMillis + GREETING_REPEAT_MILLIS;
        }
    }

    void interfaceDown(RipInterface link) {
        link.nextPeriodicMillis = RipInterface.NEVER;
        link.repeatGreetingMillis = RipInterface.NEVER;
    }

    boolean hasPendingUpdate() {
        for (int i = 0; i < links.size(); i++) {
            if (links.get(i).owesTriggeredUpdate(database.revision())) {
                return true;
            }
        }
        return false;
    }

    long nextWakeMillis() {
        long next = RipInterface.NEVER;
        for (int i = 0; i < links.size(); i++) {
            RipInterface link = links.get(i);
            next = Math.min(next, Math.min(link.nextPeriodicMillis, link.repeatGreetingMillis));
            if (link.owesTriggeredUpdate(database.revision())) {
                next = Math.min(next, link.noTriggerBeforeMillis);
            }
        }
        return next;
    }

    void advance(long nowMillis) {
        for (int i = 0; i < links.size(); i++) {
            RipInterface link = links.get(i);
            if (nowMillis >= link.repeatGreetingMillis) {
                link.repeatGreetingMillis = RipInterface.NEVER;
                greet(link, nowMillis);
            }
            if (nowMillis >= link.nextPeriodicMillis) {
                sendPeriodic(link, nowMillis);
            } else if (link.owesTriggeredUpdate(database.revision()) && nowMillis >= link.noTriggerBeforeMillis) {
                sendTriggered(link, nowMillis);
            }
        }
        if (!hasPendingUpdate()) {
            database.forgetChanges();
        }
    }

    private void greet(RipInterface link, long nowMillis) {
        output.sendRequest(link, nowMillis);
        link.nextPeriodicMillis = nowMillis;
    }

    private void sendPeriodic(RipInterface link, long nowMillis) {
        output.sendTable(link, nowMillis);
        link.announcedRevision = database.revision();
        long jitter = link.settings.jitterMillis();
        link.nextPeriodicMillis = nowMillis + link.settings.updateMillis() + random.nextLong(-jitter, jitter + 1);
    }

    private void sendTriggered(RipInterface link, long nowMillis) {
        boolean sent = output.sendChanges(link, nowMillis);
        link.announcedRevision = database.revision();
        if (sent && link.settings.triggeredUpdates() == RipSettings.TriggeredUpdates.RFC) {
            link.noTriggerBeforeMillis =
                    nowMillis + random.nextLong(MIN_TRIGGER_GAP_MILLIS, MAX_TRIGGER_GAP_MILLIS + 1);
        }
    }
}
