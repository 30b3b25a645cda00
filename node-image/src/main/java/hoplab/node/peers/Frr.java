package hoplab.node.peers;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import hoplab.node.api.Json;
import hoplab.node.api.Secrets;
import hoplab.router.RouterConfig;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Lists;
import hoplab.router.net.Prefix;
import hoplab.router.rip.Key;
import hoplab.router.rip.RipSettings;
import hoplab.router.rip.RipState;
import hoplab.router.table.Route;
import hoplab.router.table.RouteSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** FRR's zebra, staticd and ripd, in versions 8 to 10. From version 9 on, they are configured through mgmtd. */
final class Frr implements Suite {
    /** What zebra says of one route. */
    private record Installed(
            String protocol,
            boolean selected,
            int metric,
            @Nullable List<Hop> nexthops) {}

    private record Hop(@Nullable String ip, boolean active) {}

    private static final long MIN_TIMER_MILLIS = 5_000;
    /** The script makes it once the daemons have their configuration. */
    private static final String CONFIGURED = "configured";

    private static final Pattern END = Pattern.compile("(?s)\\x00{3}.$");
    private static final Pattern LEARNED =
            Pattern.compile("(?m)^R\\(n\\) (\\S+) +(\\S+) +(\\d+) +(\\S+) +(\\d+)(?: +(?:(\\d+):)?(\\d+):(\\d+))?");

    @Override
    public String debianPackage() {
        return "frr";
    }

    @Override
    public List<String> programs() {
        return List.of("/usr/lib/frr/zebra", "/usr/lib/frr/staticd", "/usr/lib/frr/ripd", "/usr/bin/vtysh");
    }

    @Override
    public List<String> optionalPrograms() {
        return List.of("/usr/lib/frr/mgmtd");
    }

    @Override
    public String containerFolder() {
        return "/var/run/frr";
    }

    @Override
    public List<Gap> gaps(RouterConfig config, Secrets secrets) {
        RipGaps gaps = new RipGaps(config);
        gaps.inRouter(config.infinity() != RipSettings.STANDARD_INFINITY, "its infinity is always 16");
        gaps.inInterfaces(
                link -> link.cost() > 1, "it has no cost; `rip: {offset: {in: N}}` adds to the routes learned there");
        gaps.inInterfaces(link -> requireNonNull(link.rip()).tag() != 0, "it tags only static routes");
        gaps.inSettings(
                rip -> rip.in().offset() > 0 && rip.out().offset() > 0,
                "it applies only one of an interface's two offsets");
        gaps.inRouter(config.options().defaultMetric() > 1, "it originates a default route with metric 1 only");
        gaps.inSettings(
                rip -> Math.min(rip.updateMillis(), Math.min(rip.timeoutMillis(), rip.garbageMillis()))
                        < MIN_TIMER_MILLIS,
                "its timers are at least 5 s");
        gaps.unlessUniform(
                rip -> List.of(rip.updateMillis(), rip.timeoutMillis(), rip.garbageMillis()),
                "its timers are the same on all interfaces");
        gaps.inSettings(
                rip -> rip.keys().stream().anyMatch(key -> key.type() != Key.Type.PLAIN && key.type() != Key.Type.MD5),
                "it has no HMAC, only plain and md5");
        gaps.inSettings(
                rip -> rip.keys().stream()
                        .anyMatch(key -> !RipGaps.secret(key, secrets).matches("[!-~]+")),
                "its keys are ASCII with no spaces");
        gaps.inRouter(
                RipGaps.speakers(config).stream().anyMatch(each -> "default".startsWith(each.name())),
                "it reads an interface named d, de and so on as the word default");
        return gaps.found;
    }

    @Override
    public Map<String, String> files(RouterConfig config, Secrets secrets) {
        FrrConfig text = new FrrConfig(config, secrets);
        return Map.of("lab.conf", text.staticRoutes() + text.rip(), "group", "root:x:0:\nfrrvty:x:0:root\n");
    }

    /**
     * The daemons insist on a group of their own, and mgmtd on fixed paths. In namespaces, private mounts give each
     * node its own. With no --limit-fds, they size their tables for the billion descriptors that Docker may allow.
     */
    @Override
    public String script() {
        return ProgramPath.ASSIGNMENT + """
                if [ -n "$HOPLAB_SHARED_FILES" ]; then
                    mount -n --bind group /etc/group || exit
                    for folder in /run /var/tmp /var/lib/frr /etc/frr; do
                        [ ! -d $folder ] || mount -n -t tmpfs none $folder || exit
                    done
                    mkdir /run/frr && mount -n --no-canonicalize --bind . /run/frr && cd /run/frr || exit
                fi
                for name in zebra staticd ripd ripngd mgmtd vtysh; do
                    : >$name.conf
                    [ ! -d /etc/frr ] || : >/etc/frr/$name.conf
                done
                start() {
                    { "$1" -u root -g root -P 0 --limit-fds 4096 --log stdout --log-level warnings; kill -KILL 0; } &
                    until [ -S "$1.vty" ]; do sleep 0.02; done
                }
                ! command -v mgmtd >/dev/null || start mgmtd
                start zebra
                until [ -S zserv.api ]; do sleep 0.02; done
                start staticd
                start ripd
                vtysh --config_dir "$PWD" -f lab.conf >vtysh.log 2>&1 || {
                    grep -v -e 'sending configuration$' -e '] done$' -e '^Waiting for' vtysh.log
                    kill -KILL 0
                }
                : >%s
                wait
                """.formatted(CONFIGURED);
    }

    @Override
    public Table table(RouterConfig config, Path folder) throws IOException {
        if (!Files.exists(folder.resolve(CONFIGURED))) {
            throw new IOException("it is still starting");
        }
        List<RipState.Entry> learned =
                learned(config, show(folder, "ripd", "show ip rip", "Next Hop|instance not found"));
        String json = show(folder, "zebra", "show ip route json", "\\}");
        List<Route> inUse = new ArrayList<>();
        Json.readMap(json.substring(0, json.lastIndexOf('}') + 1), Installed[].class)
                .forEach((prefix, routes) -> Stream.of(routes)
                        // From version 10, an interface's own address is a route too, and may hide a /32 network.
                        .filter(route -> !route.protocol.equals("local")
                                && (route.selected || route.protocol.equals("connected")))
                        .findFirst()
                        .flatMap(route -> row(config, Prefix.parse(prefix), route))
                        .ifPresent(inUse::add));
        return new Table(inUse, learned);
    }

    /** An answer ends in three zero bytes and a status. One without the expected words is an error message. */
    private static String show(Path folder, String daemon, String command, String expected) throws IOException {
        String answer = DaemonSocket.ask(folder.resolve(daemon + ".vty"), command + "\0", END);
        if (!answer.endsWith("\0") || !Pattern.compile(expected).matcher(answer).find()) {
            throw new IOException(daemon + " answers `" + command + "` with: "
                    + answer.substring(0, answer.length() - 4).strip());
        }
        return answer;
    }

    private static Optional<Route> row(RouterConfig config, Prefix prefix, Installed route) {
        List<Route.Path> paths = Lists.orEmpty(route.nexthops).stream()
                .filter(Hop::active)
                .flatMap(hop -> Stream.ofNullable(hop.ip))
                .flatMap(ip -> DaemonRoutes.path(config, ip).stream())
                .toList();
        if (paths.isEmpty()) {
            return route.protocol.equals("connected") ? DaemonRoutes.connected(config, prefix) : Optional.empty();
        }
        return Optional.of(
                route.protocol.equals("rip")
                        ? Route.over(paths, prefix, route.metric, RouteSource.RIP)
                        : DaemonRoutes.fixed(config, prefix, paths));
    }

    /** Equal paths stand on successive lines. */
    private static List<RipState.Entry> learned(RouterConfig config, String listing) {
        Map<Prefix, RipState.Entry> entries = new TreeMap<>();
        for (MatchResult line : LEARNED.matcher(listing).results().toList()) {
            Prefix prefix = Prefix.parse(line.group(1));
            long seconds = 0;
            for (int group = 6; group <= 8; group++) {
                seconds = seconds * 60 + Integer.parseInt(requireNonNullElse(line.group(group), "0"));
            }
            Route.Path way = DaemonRoutes.path(config, line.group(2)).orElse(null);
            if (way != null) {
                RipState.Entry earlier = entries.get(prefix);
                List<RipState.Path> paths = new ArrayList<>(earlier == null ? List.of() : earlier.paths());
                paths.add(new RipState.Path(
                        way.port(), Ipv4Address.parse(line.group(4)), way.nextHop(), seconds * 1_000));
                entries.put(
                        prefix,
                        DaemonRoutes.learned(prefix, Integer.parseInt(line.group(3)), Integer.parseInt(line.group(5)), paths));
            }
        }
        return List.copyOf(entries.values());
    }
}
