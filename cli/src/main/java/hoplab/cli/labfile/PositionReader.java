package hoplab.cli.labfile;

import hoplab.cli.io.Spelling;
import hoplab.cli.plan.Plan;
import hoplab.cli.plan.Position;
import hoplab.node.api.NodeSpec;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads {@code positions:}. */
final class PositionReader {
    static final String KEY = "positions";

    private static final String FORM = "a position such as [120, 80]";

    private PositionReader() {}

    /** A name that the lab lacks is only a warning, so that a node can be removed without a second edit. */
    static Map<String, Position> read(Plan plan, @Nullable Value value) {
        if (value == null) {
            return Map.of();
        }
        Set<String> names =
                new LinkedHashSet<>(plan.nodes().stream().map(NodeSpec::name).toList());
        names.addAll(plan.segments());
        Map<String, Position> positions = new LinkedHashMap<>();
        for (Value.Entry entry : value.entries("a map from names to positions, such as {R1: [120, 80]}")) {
            if (!names.contains(entry.name())) {
                entry.key()
                        .warning("there is no node or segment '" + entry.name() + "', so this position is not used."
                                + Spelling.hint(entry.name(), names));
            } else if (!entry.value().isList() || entry.value().items(FORM).size() != 2) {
                entry.value().error("expected " + FORM + ", with two numbers");
            } else {
                List<Double> numbers = entry.value().parseEach("a number", PositionReader::coordinate);
                if (numbers.size() == 2) {
                    positions.put(entry.name(), new Position(numbers.getFirst(), numbers.getLast()));
                }
            }
        }
        return positions;
    }

    private static double coordinate(String text) {
        if (!text.matches("-?\\d{1,6}(\\.\\d{1,20})?")) {
            throw new IllegalArgumentException("'" + text + "' is not a number between -1000000 and 1000000");
        }
        return Double.parseDouble(text);
    }
}
