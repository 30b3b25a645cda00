package hoplab.cli.labfile;

import static java.util.Objects.requireNonNull;

import hoplab.Internal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes a copy of a lab file with another scenario. */
public final class ScenarioWriter {
    private ScenarioWriter() {}

    /** Comments are lost. The steps are maps of texts and flags. */
    public static String replace(Path file, String description, long seed, List<Map<String, Object>> steps) {
        return replace(file, LabFile.plainText(file), description, seed, steps);
    }

    /** The same for a file that stands for this text. */
    @Internal
    public static String replace(
            Path file, String text, String description, long seed, List<Map<String, Object>> steps) {
        return new LabYaml(text)
                .withConfigsIn(requireNonNull(file.toAbsolutePath().getParent()))
                .put(new TreeMap<>(Map.of("description", description, "seed", seed, "scenario", steps)))
                .text();
    }
}
