package hoplab.router.ospf;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The states of 10.1. A neighbour that is Down is forgotten. */
public enum NeighbourState {
    DOWN("Down"),
    INIT("Init"),
    TWO_WAY("2-Way"),
    EX_START("ExStart"),
    EXCHANGE("Exchange"),
    LOADING("Loading"),
    FULL("Full");

    private final String title;

    NeighbourState(String title) {
        this.title = title;
    }

    /** In any letter case, and with or without the hyphen. */
    public static Optional<NeighbourState> named(String word) {
        String plain = word.toLowerCase(Locale.ROOT).replace("two", "2").replace("-", "");
        return Stream.of(values())
                .filter(state -> state.title.replace("-", "").equalsIgnoreCase(plain))
                .findFirst();
    }

    public String title() {
        return title;
    }

    public boolean isAtLeast(NeighbourState other) {
        return compareTo(other) >= 0;
    }
}
