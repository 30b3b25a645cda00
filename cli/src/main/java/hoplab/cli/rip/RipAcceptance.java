package hoplab.cli.rip;

import hoplab.router.rip.Key;
import hoplab.router.rip.RipSettings;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Whether updates from one interface are accepted by another on its segment. */
final class RipAcceptance {
    private RipAcceptance() {}

    /** The moments after the start at which the answer can change. */
    static Stream<Long> moments(RipSettings from, RipSettings to) {
        return Stream.concat(
                Stream.of(0L),
                Stream.concat(from.keys().stream(), to.keys().stream())
                        .flatMap(key -> Stream.of(key.fromMillis(), key.untilMillis()))
                        .filter(millis -> millis != Key.FOREVER));
    }

    static boolean holds(RipGraph.End from, RipGraph.End to, long atMillis) {
        RipSettings sender = from.rip();
        RipSettings listener = to.rip();
        boolean addressed = !sender.passive()
                || sender.neighbours().contains(to.config().address().address());
        boolean understood = listener.receive() == RipSettings.Receive.BOTH
                || listener.receive()
                        == (sender.send() == RipSettings.Send.V1 ? RipSettings.Receive.V1 : RipSettings.Receive.V2);
        return addressed
                && understood
                && sender.send() != RipSettings.Send.NONE
                && to.config()
                        .address()
                        .isNeighbour(from.config().address().address().bits())
                && agreeOnKey(sender.keys(), listener.keys(), atMillis);
    }

    private static boolean agreeOnKey(List<Key> sending, List<Key> receiving, long atMillis) {
        if (sending.isEmpty() || receiving.isEmpty()) {
            return sending.isEmpty() && receiving.isEmpty();
        }
        Key sent = inUse(sending, atMillis);
        return receiving.stream()
                .filter(key -> atMillis < key.untilMillis() || key.equals(inUse(receiving, atMillis)))
                .anyMatch(key -> key.type() == sent.type() && key.id() == sent.id() && key.secret() == sent.secret());
    }

    /** The youngest live key, or else the one that lived longest. */
    private static Key inUse(List<Key> keys, long atMillis) {
        List<Key> begun =
                keys.stream().filter(key -> key.fromMillis() <= atMillis).toList();
        return begun.stream()
                .filter(key -> atMillis < key.untilMillis())
                .max(Comparator.comparingLong(Key::fromMillis))
                .or(() -> begun.stream().max(Comparator.comparingLong(Key::untilMillis)))
                .orElseThrow();
    }
}
