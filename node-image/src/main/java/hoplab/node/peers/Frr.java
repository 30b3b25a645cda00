package hoplab.node.peers;

import static java.util.Objects.requireNonNull;

import hoplab.node.api.Json;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.Secrets;
import hoplab.node.language.StaticRoutes;
import hoplab.router.InterfaceConfig;
import hoplab.router.ProtocolValues;
import hoplab.router.RouterConfig;
import hoplab.router.StaticRoute;
import hoplab.router.net.Lists;
import hoplab.router.net.Prefix;
import hoplab.router.table.Route;
import hoplab.router.table.RouteType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * FRR's zebra, staticd and a daemon for each protocol, in versions 8 to 10. From version 9 on, they are configured
 * through mgmtd.
 */
final class Frr implements Suite {
    /** What zebra says of one route. */
    private record Installed(
            String protocol,
            boolean selected,
            long metric,
            long tag,
            @Nullable List<Hop> nexthops) {}

    private record Hop(@Nullable String ip, boolean active) {}

    private static final String CONFIGURATION = "lab.conf";

    /** The script makes it once the daemons have their configuration. */
    static final String CONFIGURED = "configured";

    private static final Pattern END = Pattern.compile("(?s)\\x00{3}.$");

    private final List<DaemonSupport.InFrr> protocols =
            DaemonSupport.all().stream().map(DaemonSupport::frr).toList();

    @Override
    public String debianPackage() {
        return "frr";
    }

    @Override
    public List<String> programs() {
        return Stream.concat(
                        Stream.concat(Stream.of("zebra", "staticd"), daemons()).map(name -> "/usr/lib/frr/" + name),
                        Stream.of("/usr/bin/vtysh"))
                .toList();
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
        return DaemonSupport.gaps(config, protocol -> protocol.frr().gaps(config, secrets));
    }

    @Override
    public Map<String, String> files(RouterConfig config, Secrets secrets) {
        StringBuilder text = new StringBuilder();
        // FRR ranks static routes by distance, which must stay below that of every protocol.
        DaemonRoutes.forEachRanked(
                config,
                (route, rank) -> text.append(StaticRoutes.line(new StaticRoute(
                                route.prefix(),
                                route.via(),
                                1,
                                0,
                                route.distance() > 1 ? route.distance() : rank,
                                route.exit(),
                                route.rejects())))
                        .append('\n'));
        protocols.forEach(protocol -> text.append(protocol.configuration(config, secrets)));
        config.interfaces().stream()
                .filter(InterfaceConfig::shutdown)
                .forEach(link -> text.append("interface %s\n shutdown\nexit\n".formatted(link.name())));
        return filesWith(text.toString());
    }

    @Override
    public Map<String, String> files(NodeSpec node, Secrets secrets) {
        Integer own = node.configText() == null ? null : node.configText().textForFrr();
        return own == null
                ? files(requireNonNull(node.router()), secrets)
                : filesWith(requireNonNull(secrets.texts().get(own), "FRR's configuration is missing")
                        + protocols.stream()
                                .map(protocol -> protocol.additions(requireNonNull(node.router())))
                                .collect(Collectors.joining()));
    }

    private static Map<String, String> filesWith(String configuration) {
        return Map.of(CONFIGURATION, configuration, "group", "root:x:0:\nfrrvty:x:0:root\n");
    }

    /**
     * The daemons insist on a group of their own, and mgmtd on fixed paths. In namespaces, private mounts give each
     * node its own. With no --limit-fds, they size their tables for the billion descriptors that Docker may allow.
     */
    @Override
    public String script() {
        return ProgramPath.ASSIGNMENT
                + """
                if [ -n "$HOPLAB_SHARED_FILES" ]; then
                    mount -n --bind group /etc/group || exit
                    for folder in /run /var/tmp /var/lib/frr /etc/frr; do
                        [ ! -d $folder ] || mount -n -t tmpfs none $folder || exit
                    done
                    mkdir /run/frr && mount -n --no-canonicalize --bind . /run/frr && cd /run/frr || exit
                fi
                for name in zebra staticd %s mgmtd vtysh; do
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
                %s
                HOPLAB_OWN_CALL=1 vtysh --config_dir "$PWD" -f lab.conf >vtysh.log 2>&1 || {
                    grep -v -e 'sending configuration$' -e '] done$' -e '^Waiting for' vtysh.log
                    kill -KILL 0
                }
                : >%s
                wait
                """.formatted(
                                Stream.concat(
                                                daemons(),
                                                protocols.stream().flatMap(protocol -> protocol.idleDaemons().stream()))
                                        .collect(Collectors.joining(" ")),
                                daemons().map(name -> "start " + name).collect(Collectors.joining("\n")),
                                CONFIGURED);
    }

    @Override
    public Table table(RouterConfig config, Path folder) throws IOException {
        requireConfigured(folder);
        ProtocolValues learned = ProtocolValues.NONE;
        for (DaemonSupport.InFrr protocol : protocols) {
            learned = protocol.addLearned(
                    learned, config, (command, expected) -> show(folder, protocol.daemon(), command, expected));
        }
        ProtocolValues known = learned;
        String json = show(folder, "zebra", "show ip route json", "\\}");
        List<Route> inUse = new ArrayList<>();
        Json.readMap(json.substring(0, json.lastIndexOf('}') + 1), Installed[].class)
                .forEach((prefix, routes) -> Stream.of(routes)
                        // From version 10, an interface's own address is a route too, and may hide a /32 network.
                        .filter(route -> !route.protocol.equals("local")
                                && (route.selected || route.protocol.equals("connected")))
                        .findFirst()
                        .flatMap(route -> row(config, Prefix.parse(prefix), route, known))
                        .ifPresent(inUse::add));
        return new Table(inUse, learned);
    }

    static void requireConfigured(Path folder) throws IOException {
        if (!Files.exists(folder.resolve(CONFIGURED))) {
            throw new IOException("it is still starting");
        }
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

    private Stream<String> daemons() {
        return protocols.stream().map(DaemonSupport.InFrr::daemon);
    }

    private Optional<Route> row(RouterConfig config, Prefix prefix, Installed route, ProtocolValues learned) {

        List<Route.Path> paths = Lists.orEmpty(route.nexthops).stream()
                .filter(Hop::active)
                .flatMap(hop -> Stream.ofNullable(hop.ip))
                .flatMap(ip -> DaemonRoutes.path(config, ip).stream())
                .toList();
        if (paths.isEmpty()) {
            return route.protocol.equals("connected")
                    ? DaemonRoutes.connected(config, prefix)
                    : route.protocol.equals("static") ? DaemonRoutes.withoutNextHop(config, prefix) : Optional.empty();
        }
        if (route.protocol.equals("static") || route.protocol.equals("kernel")) {
            return Optional.of(DaemonRoutes.fixed(config, prefix, paths));
        }
        RouteType type = protocols.stream()
                .flatMap(protocol -> Stream.ofNullable(protocol.routeType(route.protocol, prefix, learned)))
                .findFirst()
                .orElseGet(() -> RouteType.unknown(route.protocol));
        Route whole = Route.over(paths, prefix, (int) route.metric, type).withTag((int) route.tag);
        for (DaemonSupport.InFrr protocol : protocols) {
            whole = protocol.complete(whole, learned);
        }
        return Optional.of(whole);
    }
}
