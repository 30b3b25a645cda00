package hoplab.cli.author;

import hoplab.cli.io.Failure;
import hoplab.cli.labfile.PlainYaml;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a containerlab topology whose routers run FRR. */
public final class Containerlab {
    private static final List<String> KNOWN_KEYS =
            List.of("kind", "image", "binds", "exec", "group", "labels", "position");
    private static final List<String> FRR_KEYS = List.of("startup-config", "daemons");

    private final Source source;
    private final PlainYaml topology;
    private final String file;
    private final Map<String, Device> devices = new LinkedHashMap<>();
    private final Set<String> bridges = new HashSet<>();
    private final Wires wires = new Wires();

    private Containerlab(Source source, PlainYaml topology, String file) {
        this.source = source;
        this.topology = topology;
        this.file = file;
    }

    public static Imported read(Source source, String file) {
        PlainYaml top = PlainYaml.parse(Path.of(file), source.text(file).orElse(""));
        Containerlab lab = new Containerlab(source, top.get("topology"), file);
        if (lab.topology.get("nodes").entries().isEmpty()) {
            throw Failure.badInput(file + " is not a containerlab file: it has no `nodes:` under `topology:`");
        }
        lab.topology.get("nodes").entries().forEach(lab::readNode);
        List<PlainYaml> links = lab.topology.get("links").items();
        IntStream.range(0, links.size()).forEach(number -> lab.readLink(links.get(number), "link" + (number + 1)));
        return new Imported(top.get("name").text(), "", List.copyOf(lab.devices.values()), lab.wires, source);
    }

    private void readNode(String name, PlainYaml node) {
        String kind = Stream.of(
                        node, topology.get("groups").get(node.get("group").text()), topology.get("defaults"))
                .map(level -> level.get("kind").text())
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("linux");
        if (kind.endsWith("bridge")) {
            bridges.add(name);
            return;
        }
        if (!kind.equals("linux") && !kind.equals("frr")) {
            source.drop(Source.Part.NODE, name, file, "the node " + name + ", of the kind " + kind);
            return;
        }
        Device device = devices.computeIfAbsent(name, Device::new);
        device.startsDaemons = true;
        List<PlainYaml> levels = List.of(
                topology.get("defaults"),
                topology.get("kinds").get(kind),
                topology.get("groups").get(node.get("group").text()),
                node);
        Map<String, String> files = new LinkedHashMap<>();
        for (PlainYaml level : levels) {
            level.entries().forEach((key, value) -> {
                if (key.equals("sysctls")) {
                    readSysctls(device, value);
                } else if (!KNOWN_KEYS.contains(key) && !(kind.equals("frr") && FRR_KEYS.contains(key))) {
                    source.lose(file, "`" + key + "` of " + name);
                }
            });
            level.get("binds").items().forEach(bind -> readBind(forNode(bind.text(), name), files));
        }
        InterfacesFile interfaces = new InterfacesFile(device, source, files);
        levels.stream()
                .flatMap(level -> level.get("exec").items().stream())
                .forEach(command -> source.readLine(
                        file + ", exec of " + name, command.text(), new ShellLines(device, source, interfaces)));
        interfaces.finish();
        if (kind.equals("frr")) {
            readStartupConfig(device, forNode(last(levels, "startup-config").text(), name), files);
        }
        device.frr.readFiles(source, files);
        List<PlainYaml> daemons = kind.equals("frr") ? last(levels, "daemons").items() : List.of();
        device.frr.switchOffUnless(
                source,
                daemon -> daemons.isEmpty()
                        || daemons.stream().anyMatch(each -> each.text().equals(daemon)),
                ", since its `daemons` do not include %s");
    }

    private void readSysctls(Device device, PlainYaml sysctls) {
        sysctls.entries().forEach((key, value) -> {
            if (key.matches("net\\.ipv4\\.(ip_forward|conf\\.all\\.forwarding)")) {
                device.forwards = !value.text().equals("0");
            } else {
                source.lose(file, "the sysctl " + key + " of " + device.name);
            }
        });
    }

    private void readBind(String bind, Map<String, String> files) {
        String[] parts = bind.split(":", -1);
        List<String> inside = source.filesIn(parts[0]);
        inside.forEach(each -> files.put(each, each));
        if (inside.isEmpty()) {
            files.put(parts[0], parts[Math.min(1, parts.length - 1)]);
        }
    }

    /** It is a file's name or, with several lines, the text itself. */
    private void readStartupConfig(Device device, String config, Map<String, String> files) {
        if (config.contains("\n")) {
            device.frr.read(source, file + ", startup-config of " + device.name, config);
        } else if (!config.isEmpty()) {
            files.put(config, "frr.conf");
        }
    }

    private static PlainYaml last(List<PlainYaml> levels, String key) {
        return levels.reversed().stream()
                .filter(level -> level.entries().containsKey(key))
                .findFirst()
                .orElse(levels.getLast())
                .get(key);
    }

    private static String forNode(String text, String name) {
        return text.replace("__clabNodeName__", name).replace("{{ .ShortName }}", name);
    }

    /** An end is "r1:eth1", or a map. All links to one bridge are one segment. */
    private void readLink(PlainYaml link, String number) {
        List<PlainYaml> written = link.get("endpoints").items();
        List<String[]> ends = written.stream()
                .map(end -> (end.text().isEmpty()
                                ? end.get("node").text() + ":"
                                        + end.get("interface").text()
                                : end.text())
                        .split(":", 2))
                .toList();
        String wire = ends.stream()
                .map(end -> end[0])
                .filter(bridges::contains)
                .findFirst()
                .orElse(number);
        if (ends.isEmpty()) {
            source.drop(Source.Part.LINK, number, file, number + ", which joins no node");
        }
        ends.stream().map(end -> end[0]).filter(bridges::contains).forEach(bridge -> wires.join(wire, bridge));
        for (int at = 0; at < ends.size(); at++) {
            String[] end = ends.get(at);
            Device device = devices.get(end[0]);
            if (device != null && end.length == 2) {
                device.port(end[1]).wire = wire;
                Stream.concat(
                                Stream.of(written.get(at).get("ipv4")),
                                link.get("ipv4").items().stream().skip(at).limit(1))
                        .map(PlainYaml::text)
                        .filter(text -> !text.isEmpty())
                        .forEach(address -> source.readLine(
                                file + ", " + number,
                                "ip address add " + address + " dev " + end[1],
                                line -> new IpCommand(device, source).read(List.of(line.split(" ", -1)))));
            } else if (!bridges.contains(end[0])) {
                source.drop(
                        Source.Part.LINK,
                        String.join(":", end),
                        file,
                        "the end " + String.join(":", end) + " of " + number);
            }
        }
    }
}
