package hoplab.router.igmp;

import hoplab.router.net.Ipv4Address;
import hoplab.router.timer.Timer;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.LongStream;

/** What the members of one group on one link want (6.2 to 6.5). */
final class Membership {
    private static final long LEAVE_MILLIS = IgmpRouter.ROBUSTNESS * IgmpRouter.LAST_MEMBER_MILLIS;

    /** The time of a timer that has run out. In EXCLUDE mode such a source is not forwarded. */
    private static final long EXPIRED = Long.MIN_VALUE;

    private final IgmpRouter link;
    private final int group;
    private final long sinceMillis;
    private final Timer expiryTimer;
    private final Timer queryTimer;
    private final Map<Integer, Long> sourceEnds = new TreeMap<>(Integer::compareUnsigned);
    private final Map<Integer, Integer> sourceQueriesLeft = new TreeMap<>(Integer::compareUnsigned);

    /** It runs only in EXCLUDE mode. */
    private long groupEnd = EXPIRED;

    private long version1End = EXPIRED;
    private long version2End = EXPIRED;
    private int groupQueriesLeft;
    private int lastReporter;
    private boolean announcedExcluding;
    private List<Integer> announcedSources = List.of();

    Membership(IgmpRouter link, int group) {
        this.link = link;
        this.group = group;
        sinceMillis = link.timers.now();
        expiryTimer = link.timers.timer(this::review);
        queryTimer = link.timers.timer(this::sendQueries);
    }

    boolean isExcluding() {
        return groupEnd != EXPIRED;
    }

    boolean wants(int source) {
        Long end = sourceEnds.get(source);
        return end == null ? isExcluding() : end != EXPIRED;
    }

    List<Integer> namedSources() {
        return sourceEnds.keySet().stream()
                .filter(source -> wants(source) != isExcluding())
                .toList();
    }

    /** The tables of 6.4, after the translations of 7.3.2. */
    void apply(int sender, GroupRecord record, int senderVersion) {
        long end = link.timers.now() + link.membershipMillis();
        version1End = senderVersion == 1 ? end : version1End;
        version2End = senderVersion == 2 ? end : version2End;
        GroupRecord.Type type = record.type();
        Set<Integer> named = version() < 3 && (type.excludes() || type == GroupRecord.Type.BLOCK)
                ? Set.of()
                : new LinkedHashSet<>(record.sources());
        if (type.excludes() || (type != GroupRecord.Type.BLOCK && !named.isEmpty())) {
            lastReporter = sender;
        }
        switch (type) {
            case IS_INCLUDE, ALLOW -> named.forEach(source -> put(source, end));
            case TO_INCLUDE -> {
                named.forEach(source -> put(source, end));
                if (version() > 1) {
                    askAbout(sourceEnds.keySet().stream()
                            .filter(source -> !named.contains(source))
                            .toList());
                    askAboutGroup();
                }
            }
            case BLOCK -> {
                if (isExcluding()) {
                    addMissing(named, groupEnd);
                }
                askAbout(named);
            }
            case IS_EXCLUDE, TO_EXCLUDE -> {
                sourceEnds.keySet().retainAll(named);
                addMissing(named, type == GroupRecord.Type.IS_EXCLUDE && isExcluding() ? end : groupEnd);
                groupEnd = end;
                if (type == GroupRecord.Type.TO_EXCLUDE) {
                    askAbout(named);
                }
            }
        }
        review();
    }

    /** 6.6.1: the querier has asked about the group, or about these sources. */
    void queried(List<Integer> sources, long withinMillis) {
        long end = link.timers.now() + withinMillis;
        if (sources.isEmpty()) {
            groupEnd = Math.min(groupEnd, end);
        }
        sources.forEach(source -> sourceEnds.computeIfPresent(source, (_, old) -> Math.min(old, end)));
        review();
    }

    void stop() {
        expiryTimer.stop();
        queryTimer.stop();
    }

    IgmpState.Group state() {
        long now = link.timers.now();
        long end = isExcluding() ? groupEnd : runningEnds().max().orElse(now);
        return new IgmpState.Group(
                new Ipv4Address(group),
                isExcluding(),
                namedSources().stream().map(Ipv4Address::new).toList(),
                version(),
                new Ipv4Address(lastReporter),
                now - sinceMillis,
                end - now,
                expiryTimer.remainingMillis() <= LEAVE_MILLIS);
    }

    private int version() {
        long now = link.timers.now();
        return version1End > now ? 1 : version2End > now ? 2 : link.version();
    }

    private void addMissing(Set<Integer> sources, long end) {
        sources.stream().filter(source -> !sourceEnds.containsKey(source)).forEach(source -> put(source, end));
    }

    private void put(int source, long end) {
        if (sourceEnds.size() < IgmpRouter.MAX_SOURCES || sourceEnds.containsKey(source)) {
            sourceEnds.put(source, end);
        } else {
            link.owner.dropped(IgmpDrop.SOURCES_FULL);
        }
    }

    /** 6.6.3.1. A host repeats its leave, which must not start the queries anew. */
    private void askAboutGroup() {
        if (link.isQuerier() && groupEnd > leaveEnd()) {
            groupEnd = leaveEnd();
            groupQueriesLeft = IgmpRouter.ROBUSTNESS;
            queryTimer.start(0);
        }
    }

    /** 6.6.3.2. */
    private void askAbout(Collection<Integer> sources) {
        for (int source : sources) {
            if (link.isQuerier() && link.version() == 3 && sourceEnds.getOrDefault(source, EXPIRED) > leaveEnd()) {
                sourceEnds.put(source, leaveEnd());
                sourceQueriesLeft.put(source, IgmpRouter.ROBUSTNESS);
                queryTimer.start(0);
            }
        }
    }

    /** The S flag is set for what a member has asked for again in the meantime. */
    private void sendQueries() {
        if (groupQueriesLeft > 0) {
            groupQueriesLeft--;
            link.query(group, IgmpRouter.LAST_MEMBER_MILLIS, groupEnd > leaveEnd(), List.of());
        }
        for (boolean suppress : List.of(true, false)) {
            List<Integer> sources = sourceQueriesLeft.keySet().stream()
                    .filter(source -> (sourceEnds.getOrDefault(source, EXPIRED) > leaveEnd()) == suppress)
                    .toList();
            if (!sources.isEmpty()) {
                link.query(group, IgmpRouter.LAST_MEMBER_MILLIS, suppress, sources);
            }
        }
        sourceQueriesLeft.replaceAll((_, left) -> left - 1);
        sourceQueriesLeft.values().removeIf(left -> left == 0);
        if (groupQueriesLeft > 0 || !sourceQueriesLeft.isEmpty()) {
            queryTimer.start(IgmpRouter.LAST_MEMBER_MILLIS);
        }
    }

    /** 6.3, 6.5: applies the timers that have run out, and tells the router what has changed. */
    private void review() {
        long now = link.timers.now();
        groupEnd = groupEnd <= now ? EXPIRED : groupEnd;
        sourceEnds.replaceAll((_, end) -> end <= now ? EXPIRED : end);
        if (!isExcluding()) {
            sourceEnds.values().removeIf(end -> end == EXPIRED);
        }
        sourceQueriesLeft.keySet().retainAll(sourceEnds.keySet());
        OptionalLong next = runningEnds().min();
        if (next.isPresent()) {
            expiryTimer.start(next.getAsLong() - now);
        } else {
            stop();
            link.remove(group);
        }
        List<Integer> named = namedSources();
        if (announcedExcluding != isExcluding() || !announcedSources.equals(named)) {
            announcedExcluding = isExcluding();
            announcedSources = named;
            link.owner.membersChanged(group);
        }
    }

    private LongStream runningEnds() {
        return LongStream.concat(
                        LongStream.of(groupEnd), sourceEnds.values().stream().mapToLong(Long::longValue))
                .filter(end -> end != EXPIRED);
    }

    private long leaveEnd() {
        return link.timers.now() + LEAVE_MILLIS;
    }
}
