package hoplab.cli.labfile;

import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.ScalarNode;

/** Writes a copy of a lab file with another scenario. */
public final class ScenarioWriter {
    private ScenarioWriter() {}

    /** Comments are lost. The steps are maps of texts and flags. */
    public static String replace(Path file, String description, long seed, List<Map<String, Object>> steps) {
        DumperOptions style = new DumperOptions();
        style.setWidth(120);
        Yaml yaml = new Yaml(YamlDocument.options(), style);
        MappingNode lab = (MappingNode) yaml.compose(new StringReader(LabFile.plainText(file)));
        MappingNode more = (MappingNode)
                yaml.represent(new TreeMap<>(Map.of("description", description, "seed", seed, "scenario", steps)));
        lab.getValue()
                .removeIf(entry -> List.of("description", "seed", "scenario")
                        .contains(((ScalarNode) entry.getKeyNode()).getValue().toLowerCase(Locale.ROOT)));
        lab.getValue().addAll(more.getValue());
        StringWriter text = new StringWriter();
        yaml.serialize(lab, text);
        return text.toString();
    }
}
