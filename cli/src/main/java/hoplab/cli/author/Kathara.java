package hoplab.cli.author;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a Kathará folder. */
public final class Kathara {
    public static final String FILE_NAME = "lab.conf";
    private static final Pattern SETTING =
            Pattern.compile("(\\w{1,63})\\[(\\w{1,30})]\\s*=\\s*[\"']?([^\"'#]*+)[\"']?\\s*(#.*)?");
    private static final Pattern ABOUT = Pattern.compile("LAB_([A-Z]+)\\s*=\\s*[\"']?(.*?)[\"']?");

    private final Map<String, Device> devices = new LinkedHashMap<>();
    private final Map<String, String> about = new HashMap<>();

    private Kathara() {}

    public static Imported read(Source source, String folderName) {
        Kathara lab = new Kathara();
        source.readLines(FILE_NAME, lab::readSetting);
        for (Device device : lab.devices.values()) {
            source.readLines("shared.startup", new ShellLines(device));
            source.readLines(device.name + ".startup", new ShellLines(device));
            Map<String, String> files = new TreeMap<>();
            source.filesIn(device.name).forEach(file -> files.put(file, file));
            FrrLines.readFiles(source, device, files);
            source.text(device.name + ".shutdown")
                    .ifPresent(_ -> source.lose(device.name + ".shutdown", "this script"));
        }
        return new Imported(
                lab.about.getOrDefault("NAME", folderName),
                lab.about.getOrDefault("DESCRIPTION", ""),
                List.copyOf(lab.devices.values()),
                source);
    }

    private boolean readSetting(String line) {
        Matcher note = ABOUT.matcher(line);
        if (note.matches()) {
            about.put(note.group(1), note.group(2));
            return List.of("NAME", "DESCRIPTION").contains(note.group(1));
        }
        Matcher setting = SETTING.matcher(line);
        if (!setting.matches()) {
            return false;
        }
        Device device = devices.computeIfAbsent(setting.group(1), Device::new);
        String value = setting.group(3).strip();
        if (setting.group(2).matches("\\d+")) {
            // A MAC may follow the collision domain.
            device.port("eth" + setting.group(2)).wire = value.replaceFirst("/.*", "");
            return !value.contains("/");
        }
        return setting.group(2).equals("exec")
                ? new ShellLines(device).read(value)
                : setting.group(2).equals("image") && value.matches("kathara/(frr|quagga|base|core)(:.*)?");
    }
}
