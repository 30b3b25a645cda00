package hoplab.cli.author;

import hoplab.node.api.Values;
import hoplab.router.ip.Frame;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Understands the shell commands that set up addresses and routes. It runs none. */
record ShellLines(Device device) implements Source.LineReader {
    /** A lab has its daemons, its forwarding and its links up without being told. */
    private static final Pattern NEEDLESS = Pattern.compile(
            "(systemctl|service|/etc/init\\.d/|frrinit\\.sh)[\\w ]*\\b(frr|quagga|zebra)\\b.*|(\\S*/)?frrinit\\.sh .*|sysctl .*ipv4\\.(ip_forward|conf\\.all\\.forwarding) ?= ?1|set -\\w+");

    private static final Pattern UNREADABLE = Pattern.compile("[$`|<>(){}]");
    private static final Pattern BLOCK = Pattern.compile("(if|for|while|until|case)\\b.*");

    @Override
    public boolean read(String line) {
        String code = line.replaceFirst("\\s#.*", "").strip();
        if (BLOCK.matcher(code).matches()) {
            throw new IllegalArgumentException("the lines in it are read as if they always ran, once");
        }
        boolean understood = true;
        for (String command : code.split(";|&&", -1)) {
            understood &= command.isBlank() || readCommand(command.strip());
        }
        return understood;
    }

    private boolean readCommand(String command) {
        if (NEEDLESS.matcher(command).matches() && !command.matches(".*\\b(stop|disable)\\b.*")) {
            return true;
        }
        List<String> words =
                new ArrayList<>(List.of(command.replaceAll("[\"']", "").split("\\s+", -1)));
        words.removeAll(List.of("sudo", "-4"));
        if (words.size() < 3 || UNREADABLE.matcher(command).find()) {
            return false;
        }
        return switch (words.getFirst().replaceFirst("^.*/", "")) {
            case "ip" -> readIp(words);
            case "ifconfig" -> readIfconfig(words);
            case "route" -> words.get(1).equals("add") && readRoute(words);
            default -> false;
        };
    }

    /** The ip command takes any start of its words. */
    private boolean readIp(List<String> words) {
        boolean adds = words.size() > 3
                && ("add".startsWith(words.get(2)) || words.get(2).equals("replace"));
        if (adds && "address".startsWith(words.get(1))) {
            String written = words.get(3);
            device.addAddress(
                    after(words, "dev"), InterfaceAddress.parse(written.contains("/") ? written : written + "/32"));
            return true;
        }
        if (adds && "route".startsWith(words.get(1))) {
            if (words.contains("table")) {
                return false;
            }
            device.routes.add(new Device.Route(destination(words.get(3)), Ipv4Address.parse(after(words, "via"))));
            if (words.size() > (words.contains("dev") ? 8 : 6)) {
                throw new IllegalArgumentException("only its first next hop is kept, with no options");
            }
            return true;
        }
        List<String> rest = new ArrayList<>(words.subList(3, words.size()));
        rest.removeAll(List.of("dev", "up"));
        return "link".startsWith(words.get(1))
                && words.get(2).equals("set")
                && !rest.isEmpty()
                && (rest.size() == 1 || (rest.size() == 3 && readMtu(rest.getFirst(), rest)));
    }

    private boolean readIfconfig(List<String> words) {
        String port = words.get(1).replaceFirst(":\\w+$", "");
        String address = words.get(words.get(2).equals("inet") && words.size() > 3 ? 3 : 2);
        boolean hasAddress = address.matches("\\d+\\..*");
        if (hasAddress) {
            int first = Ipv4Address.parse(address.replaceFirst("/.*", "")).bits() >>> 24;
            String mask =
                    words.contains("netmask") ? after(words, "netmask") : first < 128 ? "8" : first < 192 ? "16" : "24";
            // Unless it names an alias, ifconfig replaces the address.
            device.port(port).addresses.removeIf(_ -> port.equals(words.get(1)));
            device.addAddress(port, InterfaceAddress.parse(address.contains("/") ? address : address + "/" + mask));
        }
        return (readMtu(port, words) || hasAddress || address.equals("up"))
                && !words.contains("down")
                && !words.contains("hw");
    }

    private boolean readRoute(List<String> words) {
        String target = words.get(words.get(2).startsWith("-") && words.size() > 3 ? 3 : 2);
        device.routes.add(new Device.Route(
                destination(words.contains("netmask") ? target + "/" + after(words, "netmask") : target),
                Ipv4Address.parse(after(words, "gw"))));
        return true;
    }

    private boolean readMtu(String port, List<String> words) {
        if (words.contains("mtu")) {
            device.port(port).mtu = Values.number(after(words, "mtu"), 576, Frame.MTU);
        }
        return words.contains("mtu");
    }

    private static Prefix destination(String word) {
        return word.equals("default") ? Prefix.DEFAULT : Prefix.parse(word.contains("/") ? word : word + "/32");
    }

    private static String after(List<String> words, String keyword) {
        int at = words.indexOf(keyword);
        if (at < 0 || at + 1 == words.size()) {
            throw new IllegalArgumentException("it needs `" + keyword + "` and a value");
        }
        return words.get(at + 1);
    }
}
