package hoplab.cli.view;

import hoplab.cli.explain.Explanation;
import hoplab.cli.explain.Why;
import hoplab.cli.io.TextFiles;
import hoplab.cli.plan.Plan;
import hoplab.cli.plan.Position;
import hoplab.cli.tables.ExpectedRow;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.Software;
import hoplab.router.net.Prefix;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The page with a finished run inside it. All that a server would answer is worked out beforehand, within budgets. */
public final class Report {
    private static final int MAX_ANSWERS = 20_000;
    private static final int MAX_ROWS = 100_000;
    private static final int MAX_ROWS_OF_LAST_STATE = 250_000;

    /** A value that holds from a moment on. */
    private record Version<T>(long atMillis, @Nullable T value) {}

    private record Data(
            String mode,
            Topology topology,
            HistoryUpdate news,
            Map<String, List<Version<List<RouteTimer>>>> timers,
            Map<String, List<Version<List<ExpectedRow>>>> expected,
            Map<String, List<Version<Explanation>>> answers,
            Map<String, List<Version<Set<String>>>> sources,
            ReplayOverlays.Kept overlays,
            Map<String, Position> positions) {}

    private Report() {}

    public static void write(Recording recording, Path file) {
        synchronized (recording) {
            recording.catchUp();
            recording.takeSnapshot();
            TextFiles.stream(file, out -> Page.write(data(recording), false, out));
        }
    }

    private static Data data(Recording recording) {
        Plan plan = recording.running.lab().plan();
        List<String> routers = plan.routers().stream()
                .filter(node -> node.kind() != Software.Kind.OTHER)
                .map(NodeSpec::name)
                .toList();
        long routes = Math.max(1, recording.routes);
        long states = routes > MAX_ROWS_OF_LAST_STATE ? 0 : Math.max(1, MAX_ROWS / routes);
        Data data = new Data(
                "report",
                recording.topology(),
                HistoryUpdate.of(recording, EventHistory.Cursor.START, null),
                new TreeMap<>(),
                new TreeMap<>(),
                new TreeMap<>(),
                new TreeMap<>(),
                new ReplayOverlays(recording).workOut(),
                recording.lab.script().positions());
        for (LabSnapshot snapshot : recording.snapshots.mostLasting(states, false)) {
            routers.forEach(router -> addIfNew(data.timers, router, snapshot.atMillis(), snapshot.timers(router)));
        }
        List<Long> moments = Stream.concat(
                        recording.timeline.eras().stream().map(EventHistory.FaultPeriod::atMillis),
                        recording.expectations.moments().stream())
                .distinct()
                .sorted()
                .toList();
        for (long at : moments.subList((int) Math.max(0, moments.size() - states), moments.size())) {
            for (String router : routers) {
                addIfNew(
                        data.expected,
                        router,
                        at,
                        recording.expectations.of(
                                router, recording.timeline.periodAt(at).faults(), at));
                addIfNew(data.sources, router, at, new TreeSet<>(recording.expectations.sourcesOf(router)));
            }
        }
        SortedSet<Prefix> prefixes = recording.prefixes();
        for (LabSnapshot snapshot : recording.snapshots.mostLasting(MAX_ANSWERS / routes, true)) {
            Why why = snapshot.why(plan, recording.timeline);
            routers.forEach(router -> prefixes.forEach(prefix ->
                    addIfNew(data.answers, router + " " + prefix, snapshot.atMillis(), why.explain(router, prefix))));
        }
        return data;
    }

    private static <T> void addIfNew(Map<String, List<Version<T>>> all, String key, long atMillis, @Nullable T value) {
        List<Version<T>> versions = all.computeIfAbsent(key, _ -> new ArrayList<>());
        if (versions.isEmpty() || !Objects.equals(versions.getLast().value, value)) {
            versions.add(new Version<>(atMillis, value));
        }
    }
}
