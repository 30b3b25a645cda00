package hoplab.cli.view;

import hoplab.cli.overlay.MapView;
import hoplab.cli.overlay.Overlay;
import hoplab.cli.plan.Plan;
import hoplab.node.api.NodeSpec;
import hoplab.router.net.Prefix;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Works out the protocols' views for a replay, within a budget. The last state comes first, and then the most lasting ones. */
final class ReplayOverlays {
    /** In lines, notes and rows. */
    private static final int BUDGET = 120_000;

    /** Rows that are worked out and turn out to be known already cost time, but no space. */
    private static final int WORK_BUDGET = 400_000;

    /** The messages that an event causes have arrived by then. */
    private static final long AFTER_EVENT_MILLIS = 100;

    /**
     * The views at one moment. Its components are its JSON.
     *
     * @param parts the numbers of the parts, by the view's name, the node and the prefix, with a line for each
     * @param whole whether all nodes and prefixes are there, or only the lab as a whole is sure to be
     * @param staleMillis when the lab next changed
     */
    record Moment(
            long atMillis,
            List<MapView.Title> views,
            Map<String, List<Integer>> parts,
            boolean whole,
            long staleMillis) {}

    /** Its components are its JSON. */
    record Kept(List<Moment> moments, List<Overlay> parts) {}

    private record State(long atMillis, List<MapView> views, Map<String, List<Integer>> parts) {
        List<List<Overlay>> ofNode(String node) {
            return views.stream().map(view -> view.ofNode(node)).toList();
        }
    }

    private final Recording recording;
    private final Plan plan;
    private final Set<Prefix> prefixes;
    private final ValueIndex<Overlay> pool = new ValueIndex<>();
    private int size;
    private int work;

    ReplayOverlays(Recording recording) {
        this.recording = recording;
        plan = recording.running.lab().plan();
        prefixes = recording.prefixes();
    }

    Kept workOut() {
        List<State> states = distinctStates();
        List<Moment> moments = new ArrayList<>();
        IntFunction<Long> life =
                at -> at + 1 == states.size() ? Long.MAX_VALUE : states.get(at + 1).atMillis - states.get(at).atMillis;
        for (int at : IntStream.range(0, states.size())
                .boxed()
                .sorted(Comparator.comparing(life::apply, Comparator.reverseOrder()))
                .toList()) {
            State state = states.get(at);
            boolean whole = addChoices(state);
            moments.add(new Moment(
                    state.atMillis,
                    state.views.stream().map(MapView::title).toList(),
                    state.parts,
                    whole,
                    recording.timeline.firstAfter(state.atMillis)));
        }
        moments.sort(Comparator.comparingLong(Moment::atMillis));
        return new Kept(moments, pool.values());
    }

    /**
     * With the parts of the lab as a whole. A path that loses, or an LSA that changes no route, is no event. So a snapshot is left out only if
     * no event is recent, and every node looks as it did in the one before.
     */
    private List<State> distinctStates() {
        NavigableSet<Long> changes = recording.snapshots.mostLasting(Long.MAX_VALUE, true).stream()
                .map(LabSnapshot::atMillis)
                .collect(Collectors.toCollection(TreeSet::new));
        List<LabSnapshot> snapshots = recording.snapshots.mostLasting(Long.MAX_VALUE, false);
        List<State> states = new ArrayList<>();
        for (LabSnapshot snapshot : snapshots) {
            if (size > BUDGET / 2 && snapshot.atMillis() < snapshots.getLast().atMillis()) {
                continue;
            }
            State state = new State(snapshot.atMillis(), recording.views(snapshot), new TreeMap<>());
            state.views.forEach(view -> add(state, view, "", "", view.ofLab()));
            boolean recent = !changes.subSet(state.atMillis - AFTER_EVENT_MILLIS, true, state.atMillis, true)
                    .isEmpty();
            if (states.isEmpty()
                    || !states.getLast().parts.equals(state.parts)
                    || (!state.views.isEmpty()
                            && (recent
                                    || state.atMillis == snapshots.getLast().atMillis()
                                    || nodesDiffer(states.getLast(), state)))) {
                states.add(state);
            }
        }
        return states;
    }

    private boolean nodesDiffer(State one, State other) {
        return plan.routers().stream().anyMatch(node -> !one.ofNode(node.name()).equals(other.ofNode(node.name())));
    }

    /** Says whether all have fitted. */
    private boolean addChoices(State state) {
        for (NodeSpec node : plan.nodes()) {
            if (!hasRoom()) {
                return state.views.isEmpty();
            }
            state.views.forEach(view -> add(state, view, node.name(), "", view.ofNode(node.name())));
        }
        for (MapView view : state.views) {
            for (Prefix prefix : view.title().hasPaths() ? prefixes : Set.<Prefix>of()) {
                if (!hasRoom()) {
                    return false;
                }
                List<Overlay> parts = view.ofPrefix(prefix);
                add(state, view, "", prefix.toString(), parts);
                if (!parts.isEmpty()) {
                    plan.routers()
                            .forEach(node -> add(
                                    state, view, node.name(), prefix.toString(), view.ofRoute(node.name(), prefix)));
                }
            }
        }
        return true;
    }

    private boolean hasRoom() {
        return size < BUDGET && work < WORK_BUDGET;
    }

    private void add(State state, MapView view, String node, String prefix, List<Overlay> parts) {
        List<Integer> numbers = new ArrayList<>();
        for (Overlay part : parts) {
            int known = pool.size();
            numbers.add(pool.numberOf(part));
            size += pool.size() > known ? part.size() : 0;
            work += part.size();
        }
        if (!numbers.isEmpty()) {
            state.parts.put(view.title().name() + "\n" + node + "\n" + prefix, numbers);
            size++;
        }
    }
}
