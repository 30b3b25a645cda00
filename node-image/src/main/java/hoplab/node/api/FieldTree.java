package hoplab.node.api;

import hoplab.Internal;
import hoplab.router.net.Ipv4Address;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A message field by field, as the page draws it. It holds no password and no digest. Its components are its JSON.
 *
 * @param summary one line for a list of messages
 */
@Internal
public record FieldTree(String summary, List<Field> fields) {
    /**
     * A field, or a group of fields.
     *
     * @param table for a part that repeats, such as a message's routes
     */
    public record Field(
            String name,
            String value,
            List<Field> children,
            @Nullable Table table) {
        public Field(String name, Object value) {
            this(name, value.toString(), List.of(), null);
        }
    }

    /** Fields that repeat, with a row for each time. */
    public record Table(List<String> headings, List<Row> rows) {}

    /**
     * One repetition.
     *
     * @param network the address of the network that the row is about, if any, so that the page can mark it
     * @param carries what the row passes on from router to router, if anything, so that the page can follow it
     */
    public record Row(
            @Nullable Ipv4Address network,
            List<String> cells,
            @Nullable Instance carries) {
        public Row(@Nullable Ipv4Address network, List<String> cells) {
            this(network, cells, null);
        }
    }

    /** One version of something that is flooded. The topic is the same in all versions. */
    public record Instance(String topic, String version) {}
}
