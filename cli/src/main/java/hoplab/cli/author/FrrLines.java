package hoplab.cli.author;

import static java.util.Objects.requireNonNull;

import hoplab.node.api.Values;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Understands one configuration file of FRR or Quagga. */
final class FrrLines implements Source.LineReader {
    private enum Section {
        TOP,
        INTERFACE,
        ROUTER,
        KEY_CHAIN,
        /** Another protocol's, which is reported once. */
        FOREIGN
    }

    private static final List<String> FILES =
            List.of("frr.conf", "zebra.conf", "staticd.conf", "Quagga.conf", "daemons", "vtysh.conf");
    private static final Pattern NEEDLESS = Pattern.compile(
            "(hostname|password|enable password|log|frr version|frr defaults|service|debug|line vty|description|username|domainname)\\b.*|ip forwarding|no ipv6 forwarding|no shutdown|link-detect");

    private final Device device;
    private Section section = Section.TOP;
    private String subject = "";
    private @Nullable ImportedProtocol protocol;
    private int keyId = 1;

    private final String file;

    FrrLines(Device device, String file) {
        this.device = device;
        this.file = file;
    }

    /** Reads those of the files that are FRR's, and lists the others as lost. */
    static void readFiles(Source source, Device device, Map<String, String> targetsByFile) {
        Optional<String> daemonsFile = Optional.empty();
        for (Map.Entry<String, String> file : targetsByFile.entrySet()) {
            String name = file.getValue().replaceFirst("^.*/", "");
            if (!FILES.contains(name)
                    && device.protocols.stream().noneMatch(each -> name.equals(each.daemon + ".conf"))) {
                source.lose(file.getKey(), "this file of " + device.name);
            } else if (source.text(file.getKey()).isEmpty()) {
                source.lose(file.getKey(), "there is no such file");
            } else if (!device.startsDaemons) {
                source.lose(
                        file.getKey(),
                        "this file, since nothing starts the daemons of " + device.name
                                + ", as `systemctl start frr` would");
            } else if (name.equals("daemons")) {
                daemonsFile = source.text(file.getKey());
            } else {
                source.readLines(file.getKey(), new FrrLines(device, file.getKey()));
            }
        }
        device.filters
                .undefined()
                .forEach(use -> source.losses.add(use + " (there is no such list, so FRR ignores it too)"));
        for (ImportedProtocol each : device.protocols) {
            if (daemonsFile
                    .filter(text ->
                            text.lines().noneMatch(line -> line.strip().matches(each.daemon + "=\"?(yes|[1-9]).*")))
                    .isPresent()) {
                each.switchOff(source, device.name, ", since its daemons file does not start " + each.daemon);
            }
        }
    }

    @Override
    public boolean read(String typed) {
        String line = typed.replaceAll("\\s+", " ");
        List<String> words = List.of(line.split(" ", -1));
        if (NEEDLESS.matcher(line).matches()) {
            return true;
        }
        if (line.equals("no ip forwarding")) {
            device.forwards = false;
            return true;
        }
        if (device.filters.readEntry(line) || (section == Section.ROUTER && device.filters.readUse(file, line))) {
            return true;
        }
        if (line.matches("exit|end|quit")) {
            section = section == Section.KEY_CHAIN ? section : Section.TOP;
            return true;
        }
        for (ImportedProtocol each : device.protocols) {
            if (line.equals("router " + each.type.name())) {
                section = Section.ROUTER;
                protocol = each;
                each.runs = true;
                return true;
            }
        }
        if (line.matches("interface \\S+|key chain \\S+")) {
            section = line.startsWith("interface") ? Section.INTERFACE : Section.KEY_CHAIN;
            subject = words.getLast();
            return true;
        }
        if (line.matches("(router|route-map|vrf|interface) .*")) {
            section = Section.FOREIGN;
            throw new IllegalArgumentException("and all in that section");
        }
        if (line.matches("ip route \\S+( 255\\S+| 0\\.0\\.0\\.0)? (\\d+\\.\\S+|(?i:null0)|blackhole|reject)")) {
            device.routes.add(new Device.Route(
                    Prefix.parse(String.join(" ", words.subList(2, words.size() - 1))),
                    Character.isDigit(words.getLast().charAt(0)) ? Ipv4Address.parse(words.getLast()) : null,
                    false));
            return true;
        }
        return switch (section) {
            case INTERFACE -> readInterface(line, words.getLast(), device.port(subject));
            case ROUTER -> requireNonNull(protocol).readRouterLine(line, words);
            case KEY_CHAIN -> readKey(line, words.getLast());
            case FOREIGN -> !line.matches("(ip|ipv6|access-list) .*");
            case TOP -> false;
        };
    }

    private boolean readInterface(String line, String last, Device.Port port) {
        if (line.matches("ip address \\S+")) {
            device.addAddress(subject, InterfaceAddress.parse(last));
        } else if (line.equals("shutdown")) {
            device.setDown(subject, true);
        } else {
            return device.protocols.stream().anyMatch(each -> each.readInterfaceLine(line, last, port));
        }
        return true;
    }

    private boolean readKey(String line, String last) {
        if (line.matches("key \\S+")) {
            keyId = Values.number(last, 0, Values.MAX_KEY_ID);
        } else if (line.startsWith("key-string ")) {
            device.keyChains
                    .computeIfAbsent(subject, _ -> new TreeMap<>())
                    .put(keyId, line.substring("key-string ".length()));
        }
        return line.matches("key \\S+|key-string .*");
    }
}
