package hoplab.node.api;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** The texts of a lab's keys, by their numbers. They travel apart from the plan, which is stored in labels. */
public record Secrets(Map<Integer, String> texts) {
    public static final Secrets NONE = new Secrets(Map.of());

    public static final String FILE_NAME = "keys.json";

    /** Where a container finds them. */
    public static final String CONTAINER_FILE = "/run/hoplab/" + FILE_NAME;

    /** None where there is no such file. */
    public static Secrets read(Path file) throws IOException {
        return Files.exists(file) ? Json.read(Files.readString(file), Secrets.class) : NONE;
    }

    @Override
    public String toString() {
        return texts.size() + " keys";
    }
}
