package hoplab.cli.view;

import hoplab.cli.explain.Why;
import hoplab.node.api.Event;
import hoplab.node.api.Faults;
import hoplab.node.api.NextHops;
import hoplab.node.api.Ring;
import hoplab.node.api.TableRow;
import hoplab.node.api.Values;
import hoplab.router.net.MappedList;
import hoplab.router.net.Prefix;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A lab's bounded history, from which the page works out any moment. When it is full, the older half shrinks to the
 * last event of each route, link and node, and the history then starts there.
 */
final class EventHistory implements Why.Recollection {
    static final int MAX_EVENTS = 60_000;
    static final int MAX_MESSAGES = 8_000;
    static final int MAX_PACKETS = 2_000;

    /** The faults in force from some moment on; null where they came and went before anyone looked. */
    record FaultPeriod(long atMillis, @Nullable Faults faults) {}

    /** How much a reader has. Counts of another generation are void. */
    record Cursor(long generation, int events, int eras, long messages, long packets) {
        static final Cursor START = new Cursor(-1, 0, 0, 0, 0);
    }

    /** What follows a cursor. Each event is an array, since a large lab has a hundred thousand. */
    record Part(
            Cursor next,
            long startMillis,
            List<List<Object>> events,
            List<FaultPeriod> eras,
            List<Message> messages,
            List<Message> packets) {}

    private record Subject(String node, String what) {
        static Subject of(Event event) {
            return new Subject(
                    event.node(),
                    switch (event.kind()) {
                        case ROUTE -> String.valueOf(event.prefix());
                        case LINK -> event.text().substring(0, event.text().indexOf(' '));
                        case NEIGHBOUR -> "(neighbours)";
                        case START, STOP, FAULT -> "";
                    });
        }
    }

    private final int capacity;
    private final Ring<Message> messages = new Ring<>(MAX_MESSAGES);

    /** The other frames are kept apart, so that a flood of them pushes out no routing message. */
    private final Ring<Message> packets = new Ring<>(MAX_PACKETS);

    private final List<FaultPeriod> eras = new ArrayList<>(List.of(new FaultPeriod(0, Faults.NONE)));
    private final List<Event> events = new ArrayList<>();
    private final Map<Subject, List<Event>> bySubject = new HashMap<>();
    private int folded;
    private long generation;
    private long startMillis;

    EventHistory(int capacity) {
        this.capacity = capacity;
    }

    void add(Message message) {
        (message.isRouting() ? messages : packets).add(message);
    }

    void add(FaultPeriod period) {
        eras.add(new FaultPeriod(Math.max(period.atMillis, eras.getLast().atMillis), period.faults));
    }

    /** One that a node reports late takes the time of the latest, so that the order holds. */
    void add(Event event) {
        keep(copy(event, Math.max(event.atMillis(), lastMillis()), event.text()));
        if (events.size() - folded > capacity) {
            fold(events.size() - capacity / 2);
        }
    }

    @Override
    public List<Event> of(String router, Prefix prefix) {
        return latest(router, prefix.toString()).stream()
                .filter(event -> !event.text().isEmpty())
                .toList();
    }

    /** The events of a prefix, of an interface or, for no name, of the node's power. */
    List<Event> latest(String node, String what) {
        return bySubject.getOrDefault(new Subject(node, what), List.of());
    }

    /** The last event of every route that a router has had. */
    Stream<Event> routes() {
        return bySubject.values().stream().map(List::getLast).filter(event -> event.kind() == Event.Kind.ROUTE);
    }

    List<FaultPeriod> eras() {
        return eras;
    }

    FaultPeriod periodAt(long atMillis) {
        return eras.reversed().stream()
                .filter(period -> period.atMillis <= atMillis)
                .findFirst()
                .orElse(eras.getFirst());
    }

    /** The time of the next event, or the largest number if there is none. */
    long firstAfter(long atMillis) {
        int found =
                Collections.binarySearch(new MappedList<>(events, event -> event.atMillis() > atMillis ? 1 : -1), 0);
        return -found - 1 < events.size() ? events.get(-found - 1).atMillis() : Long.MAX_VALUE;
    }

    long lastMillis() {
        return events.isEmpty() ? 0 : events.getLast().atMillis();
    }

    Part after(Cursor given) {
        Cursor from = given.generation == generation ? given : Cursor.START;
        return new Part(
                new Cursor(generation, events.size(), eras.size(), messages.next(), packets.next()),
                startMillis,
                new MappedList<>(events.stream().skip(from.events).toList(), EventHistory::asArray),
                eras.stream().skip(from.eras).toList(),
                messages.from(from.messages),
                packets.from(from.packets));
    }

    private void keep(Event event) {
        events.add(event);
        bySubject.computeIfAbsent(Subject.of(event), _ -> new ArrayList<>(1)).add(event);
    }

    private void fold(int end) {
        Map<Subject, Event> last = new LinkedHashMap<>();
        events.subList(0, end).forEach(event -> last.put(Subject.of(event), event));
        List<Event> recent = List.copyOf(events.subList(end, events.size()));
        startMillis = events.get(end - 1).atMillis();
        eras.subList(0, eras.indexOf(periodAt(startMillis))).clear();
        events.clear();
        bySubject.clear();
        last.values().stream()
                .filter(event -> event.route() != null
                        || event.kind() == Event.Kind.STOP
                        || event.cause().equals("down"))
                .forEach(event -> keep(copy(event, startMillis, event.kind() == Event.Kind.ROUTE ? "" : event.text())));
        folded = events.size();
        recent.forEach(this::keep);
        generation++;
    }

    private static Event copy(Event event, long atMillis, String text) {
        return new Event(atMillis, event.node(), event.kind(), event.prefix(), event.route(), event.cause(), text);
    }

    private static List<Object> asArray(Event event) {
        TableRow route = event.route();
        String kind = event.kind() == Event.Kind.LINK ? event.cause() : Values.word(event.kind());
        List<Object> cells =
                new ArrayList<>(List.of(event.atMillis(), kind, event.node(), Subject.of(event).what, event.text()));
        if (route != null) {
            cells.add(List.of(
                    route.metric(),
                    new MappedList<>(route.nextHops(), NextHops::text),
                    route.interfaces(),
                    route.source()));
        }
        return cells;
    }
}
