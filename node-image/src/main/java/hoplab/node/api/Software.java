package hoplab.node.api;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What runs in a node.
 *
 * @param image a container image of the user's choice
 * @param command empty for the image's own
 * @param files the absolute paths of the user's files, by the paths that they get in the container
 */
public record Software(
        Kind kind, @Nullable String image, List<String> command, Map<String, String> env, Map<String, String> files) {
    /** Our router, or a plain host. */
    public static final Software HOPLAB = of(Kind.HOPLAB);

    /** Whose router it is. */
    public enum Kind {
        HOPLAB("Hoplab"),
        FRR("FRR"),
        BIRD("BIRD"),
        /** An image or a command, of which Hoplab knows only what it sends. */
        OTHER("a program of its own");

        private final String title;

        Kind(String title) {
            this.title = title;
        }

        public String title() {
            return title;
        }
    }

    public static Software of(Kind kind) {
        return new Software(kind, null, List.of(), Map.of(), Map.of());
    }
}
