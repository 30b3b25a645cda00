package hoplab.cli.labfile;

import hoplab.Internal;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;

/** A lab file as a tree, to write a copy with some keys changed. Comments are lost. */
@Internal
public final class LabYaml {
    private final Yaml yaml;
    private final MappingNode lab;

    /** The text must be that of a sound lab file, or `{}`. */
    public LabYaml(String text) {
        DumperOptions style = new DumperOptions();
        style.setWidth(120);
        yaml = new Yaml(YamlDocument.options(), style);
        if (!(yaml.compose(new StringReader(text)) instanceof MappingNode top)) {
            throw new YAMLException("it is not a map");
        }
        lab = top;
        lab.setFlowStyle(DumperOptions.FlowStyle.BLOCK);
    }

    /** The files that its routers' {@code config} keys name; none if the text is no lab file. */
    public static List<String> configFiles(String text) {
        try {
            return new LabYaml(text)
                    .configEntries()
                    .map(entry -> ((ScalarNode) entry.getValue().getValueNode()).getValue())
                    .toList();
        } catch (YAMLException _) {
            return List.of();
        }
    }

    /** Adds keys at the end, in place of any that it has. The values are maps, lists, texts, numbers and flags. */
    public LabYaml put(Map<String, Object> entries) {
        lab.getValue().removeIf(entry -> entries.containsKey(keyOf(entry)));
        lab.getValue().addAll(((MappingNode) yaml.represent(entries)).getValue());
        return this;
    }

    /** Adds those of another file's keys that are listed. */
    public LabYaml take(LabYaml other, String... keys) {
        other.lab.getValue().stream()
                .filter(entry -> List.of(keys).contains(keyOf(entry)))
                .forEach(lab.getValue()::add);
        return this;
    }

    /** For a copy that lies elsewhere: its routers name their files by whole paths. */
    public LabYaml withConfigsIn(Path folder) {
        configEntries().toList().forEach(entry -> {
            NodeTuple config = entry.getValue();
            Node path = yaml.represent(folder.resolve(((ScalarNode) config.getValueNode()).getValue())
                    .toString());
            entry.getKey()
                    .getValue()
                    .replaceAll(each -> each.equals(config) ? new NodeTuple(config.getKeyNode(), path) : each);
        });
        return this;
    }

    public String text() {
        StringWriter text = new StringWriter();
        yaml.serialize(lab, text);
        return text.toString();
    }

    /** Each router's map, with its entry that names a file. */
    private Stream<Map.Entry<MappingNode, NodeTuple>> configEntries() {
        return entriesOf(lab)
                .filter(entry -> keyOf(entry).equals("routers"))
                .flatMap(routers -> entriesOf(routers.getValueNode()))
                .flatMap(router -> entriesOf(router.getValueNode())
                        .filter(entry -> keyOf(entry).equals("config")
                                && entry.getValueNode() instanceof ScalarNode name
                                && name.getValue().matches("[^\n\\x00]+"))
                        .map(entry -> Map.entry((MappingNode) router.getValueNode(), entry)));
    }

    private static Stream<NodeTuple> entriesOf(Node node) {
        return node instanceof MappingNode map ? map.getValue().stream() : Stream.empty();
    }

    private static String keyOf(NodeTuple entry) {
        return entry.getKeyNode() instanceof ScalarNode key ? key.getValue().toLowerCase(Locale.ROOT) : "";
    }
}
