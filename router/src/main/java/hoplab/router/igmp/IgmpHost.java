package hoplab.router.igmp;

import hoplab.router.timer.Timer;
import hoplab.router.timer.Timers;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** The host's side of IGMP on one interface (section 5), as Linux behaves. A host in virtual time runs it. */
public final class IgmpHost {
    /** In the set of a group's sources, it stands for all of them. */
    public static final int ANY_SOURCE = 0;

    private static final long REPEAT_MILLIS = 1_000;
    private static final long OLDER_QUERIER_MILLIS = 260_000;

    /** One group. It stays until its leave has been repeated. */
    private final class Joined {
        final int group;
        final Set<Integer> sources = new TreeSet<>();
        final Timer answerTimer = timers.timer(this::answer);
        final Timer repeatTimer = timers.timer(this::repeat);

        /** What the changes that are yet to be repeated have touched (5.1). */
        final Set<Integer> changedSources = new TreeSet<>();

        Joined(int group) {
            this.group = group;
        }

        boolean isExcluding() {
            return sources.contains(ANY_SOURCE);
        }

        void answer() {
            if (!sources.isEmpty()) {
                output.accept(
                        version() < 3
                                ? new IgmpMessage.OlderReport(version(), group)
                                : report(whole(GroupRecord.Type.IS_EXCLUDE, GroupRecord.Type.IS_INCLUDE)));
            }
        }

        void changed(int source) {
            changedSources.add(source);
            announce();
            repeatTimer.start(1 + random.nextLong(REPEAT_MILLIS));
        }

        void repeat() {
            if (version() == 3 || !sources.isEmpty()) {
                announce();
            }
            changedSources.clear();
            if (sources.isEmpty()) {
                groups.remove(group);
            }
        }

        void announce() {
            if (version() < 3) {
                answer();
                if (sources.isEmpty() && version() == 2) {
                    output.accept(new IgmpMessage.Leave(group));
                }
            } else if (changedSources.contains(ANY_SOURCE)) {
                output.accept(report(whole(GroupRecord.Type.TO_EXCLUDE, GroupRecord.Type.TO_INCLUDE)));
            } else if (!isExcluding()) {
                output.accept(new IgmpMessage.Report(
                        Stream.of(part(GroupRecord.Type.ALLOW, true), part(GroupRecord.Type.BLOCK, false))
                                .filter(each -> !each.sources().isEmpty())
                                .toList()));
            }
        }

        GroupRecord whole(GroupRecord.Type excluding, GroupRecord.Type including) {
            return isExcluding()
                    ? new GroupRecord(excluding, group, List.of())
                    : new GroupRecord(including, group, List.copyOf(sources));
        }

        GroupRecord part(GroupRecord.Type type, boolean wanted) {
            return new GroupRecord(
                    type,
                    group,
                    changedSources.stream()
                            .filter(source -> sources.contains(source) == wanted)
                            .toList());
        }
    }

    private final Timers timers;
    private final RandomGenerator random;
    private final Consumer<IgmpMessage> output;
    private final Map<Integer, Joined> groups = new TreeMap<>();
    private int olderVersion;
    private long olderUntilMillis = Long.MIN_VALUE;

    public IgmpHost(Timers timers, RandomGenerator random, Consumer<IgmpMessage> output) {
        this.timers = timers;
        this.random = random;
        this.output = output;
    }

    public void join(int group, int source) {
        Joined joined = groups.computeIfAbsent(group, Joined::new);
        if (joined.sources.add(source)) {
            joined.changed(source);
        }
    }

    public void leave(int group, int source) {
        Joined joined = groups.get(group);
        if (joined != null && joined.sources.remove(source)) {
            joined.changed(source);
        }
    }

    public boolean accepts(int source, int group) {
        Joined joined = groups.get(group);
        return joined != null && (joined.isExcluding() || joined.sources.contains(source));
    }

    /** Reports every group again, as a host does when its interface comes up. */
    public void linkCameUp() {
        groups.values().forEach(joined -> joined.changed(ANY_SOURCE));
    }

    public void receive(IgmpMessage message) {
        if (message instanceof IgmpMessage.Query query) {
            if (query.version() < 3) {
                olderVersion = query.version();
                olderUntilMillis = timers.now() + OLDER_QUERIER_MILLIS;
            }
            for (Joined joined : groups.values()) {
                if (query.group() == 0 || query.group() == joined.group) {
                    answer(joined, query);
                }
            }
        } else if (message instanceof IgmpMessage.OlderReport report && version() < 3) {
            // RFC 2236 3: one member's answer is enough.
            Optional.ofNullable(groups.get(report.group())).ifPresent(joined -> joined.answerTimer.stop());
        }
    }

    /** 5.2. A query about sources is answered for those sources alone. */
    private void answer(Joined joined, IgmpMessage.Query query) {
        long delayMillis = random.nextLong(Math.max(1, query.responseMillis()));
        if (query.sources().isEmpty()) {
            joined.answerTimer.expireWithin(delayMillis);
            return;
        }
        timers.timer(() -> {
                    List<Integer> wanted = query.sources().stream()
                            .filter(source -> accepts(source, joined.group))
                            .toList();
                    if (!wanted.isEmpty()) {
                        output.accept(report(new GroupRecord(GroupRecord.Type.IS_INCLUDE, joined.group, wanted)));
                    }
                })
                .start(delayMillis);
    }

    private int version() {
        return timers.now() < olderUntilMillis ? olderVersion : 3;
    }

    private static IgmpMessage report(GroupRecord record) {
        return new IgmpMessage.Report(List.of(record));
    }
}
