package hoplab.router.igmp;

import hoplab.router.ip.Port;
import hoplab.router.net.Groups;
import hoplab.router.net.Ipv4Address;
import hoplab.router.timer.Timer;
import hoplab.router.timer.Timers;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/** The router's side of IGMP on one interface: the querier's election, its queries, and the groups that have members. */
public final class IgmpRouter {
    /** What it needs from its router. */
    public interface Owner {
        void send(IgmpMessage message);

        /** The sources that the link wants for this group have changed. */
        void membersChanged(int group);

        void querierChanged(int address);

        void dropped(IgmpDrop cause);
    }

    public static final int MAX_GROUPS = 1_024;

    /** For each group. A query about all of them fits the smallest MTU. */
    public static final int MAX_SOURCES = 64;

    public static final int ROBUSTNESS = 2;
    public static final long RESPONSE_MILLIS = 10_000;
    static final long LAST_MEMBER_MILLIS = 1_000;

    final Owner owner;
    final Timers timers;
    private final Port port;
    private final NavigableMap<Integer, Membership> groups = new TreeMap<>();
    private final Timer queryTimer;
    private final Timer otherQuerierTimer;
    private int version;
    private int ownIntervalSeconds;

    /** 4.1.6, 4.1.7: these two are the querier's. */
    private int intervalSeconds;

    private int robustness = ROBUSTNESS;
    private int querier;
    private int startupQueriesLeft = ROBUSTNESS;

    public IgmpRouter(Port port, Owner owner, Timers timers, int version, int intervalSeconds) {
        this.port = port;
        this.owner = owner;
        this.timers = timers;
        this.version = version;
        this.ownIntervalSeconds = intervalSeconds;
        this.intervalSeconds = intervalSeconds;
        querier = port.address();
        queryTimer = timers.timer(() -> queryAll(false));
        otherQuerierTimer = timers.timer(this::takeOver);
        queryTimer.start(0);
    }

    public void configure(int version, int intervalSeconds) {
        boolean changed = version != this.version || intervalSeconds != ownIntervalSeconds;
        this.version = version;
        ownIntervalSeconds = intervalSeconds;
        if (changed && isQuerier()) {
            queryTimer.start(0);
        }
    }

    public void stop() {
        queryTimer.stop();
        otherQuerierTimer.stop();
        groups.values().forEach(Membership::stop);
        groups.clear();
    }

    public void receive(int sender, IgmpMessage message) {
        switch (message) {
            case IgmpMessage.Query query -> heard(sender, query);
            case IgmpMessage.Report report -> report.records().forEach(each -> apply(sender, each, 3));
            // 7.3.2.
            case IgmpMessage.OlderReport report ->
                apply(
                        sender,
                        new GroupRecord(GroupRecord.Type.IS_EXCLUDE, report.group(), List.of()),
                        report.version());
            case IgmpMessage.Leave leave ->
                apply(sender, new GroupRecord(GroupRecord.Type.TO_INCLUDE, leave.group(), List.of()), 3);
        }
    }

    public Set<Integer> groups() {
        return groups.keySet();
    }

    /** Whether the group is in EXCLUDE mode. */
    public boolean wantsAnySource(int group) {
        Membership members = groups.get(group);
        return members != null && members.isExcluding();
    }

    public boolean wants(int source, int group) {
        Membership members = groups.get(group);
        return members != null && members.wants(source);
    }

    /** The sources for which the answer differs from that for all others. */
    public List<Integer> namedSources(int group) {
        Membership members = groups.get(group);
        return members == null ? List.of() : members.namedSources();
    }

    public IgmpState state() {
        return new IgmpState(
                version,
                new Ipv4Address(querier),
                groups.values().stream().map(Membership::state).toList());
    }

    boolean isQuerier() {
        return querier == port.address();
    }

    int version() {
        return version;
    }

    /** 8.4. */
    long membershipMillis() {
        return 1_000L * robustness * intervalSeconds + responseMillis();
    }

    void query(int group, long responseMillis, boolean suppress, List<Integer> sources) {
        owner.send(
                new IgmpMessage.Query(version, group, responseMillis, suppress, robustness, intervalSeconds, sources));
    }

    void remove(int group) {
        groups.remove(group);
    }

    /** 8.3: it must be shorter than the interval. */
    private long responseMillis() {
        return Math.min(RESPONSE_MILLIS, intervalSeconds * 500L);
    }

    /** At a takeover, memberships end in half a response time, so the answers must come within that. */
    private void queryAll(boolean isTakeover) {
        intervalSeconds = ownIntervalSeconds;
        robustness = ROBUSTNESS;
        query(0, responseMillis() / (isTakeover ? 2 : 1), false, List.of());
        startupQueriesLeft = Math.max(0, startupQueriesLeft - 1);
        queryTimer.start(intervalSeconds * (startupQueriesLeft > 0 ? 250L : 1_000L));
    }

    private void takeOver() {
        elect(port.address());
        queryAll(true);
    }

    private void elect(int address) {
        if (address != querier) {
            querier = address;
            owner.querierChanged(address);
        }
    }

    /** 6.6. A switch asks from 0.0.0.0, and takes no part in the election (RFC 4541 2.1.1). */
    private void heard(int sender, IgmpMessage.Query query) {
        if (sender != 0 && Integer.compareUnsigned(sender, port.address()) < 0) {
            robustness = query.robustness() == 0 ? ROBUSTNESS : query.robustness();
            intervalSeconds = query.intervalSeconds() == 0 ? ownIntervalSeconds : query.intervalSeconds();
            startupQueriesLeft = 0;
            queryTimer.stop();
            otherQuerierTimer.start(membershipMillis() - responseMillis() / 2);
            elect(sender);
        } else if (sender != 0 && query.group() == 0 && isQuerier()) {
            // That router has just started. Until it hears this one, both would act as the querier.
            queryTimer.expireWithin(LAST_MEMBER_MILLIS);
        }
        Membership members = groups.get(query.group());
        if (members != null && !query.suppress()) {
            members.queried(query.sources(), robustness * query.responseMillis());
        }
    }

    private void apply(int sender, GroupRecord record, int senderVersion) {
        int group = record.group();
        if (Groups.LINK_LOCAL.contains(group)) {
            return;
        }
        if (!Groups.ALL.contains(group) || !record.sources().stream().allMatch(Ipv4Address::isUnicast)) {
            owner.dropped(IgmpDrop.BAD_GROUP);
        } else if (Groups.SOURCE_SPECIFIC.contains(group) && record.type().excludes()) {
            // RFC 4604 3.1.
            owner.dropped(IgmpDrop.NEEDS_SOURCE);
        } else if (groups.size() >= MAX_GROUPS && !groups.containsKey(group)) {
            owner.dropped(IgmpDrop.GROUPS_FULL);
        } else {
            groups.computeIfAbsent(group, _ -> new Membership(this, group)).apply(sender, record, senderVersion);
        }
    }
}
