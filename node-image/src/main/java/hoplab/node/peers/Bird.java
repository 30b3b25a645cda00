package hoplab.node.peers;

import hoplab.node.api.Secrets;
import hoplab.router.RouterConfig;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.rip.Key;
import hoplab.router.rip.RipSettings;
import hoplab.router.rip.RipState;
import hoplab.router.table.Route;
import hoplab.router.table.RouteSource;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** BIRD 2 or 3. */
final class Bird implements Suite {
    private static final Pattern END = Pattern.compile("\n(0000|[89]\\d{3}) .*\n$");
    private static final Pattern ROUTE = Pattern.compile(
            "([\\d.]+/\\d+) +unicast \\[(\\w+) [^\\]]*?(?: from ([\\d.]+))?\\] \\* \\(\\d+(?:/(\\d+))?\\)((?:\n(?:\\d{4}-| )\t.*)*)");
    private static final Pattern VIA = Pattern.compile("\tvia ([\\d.]+)");
    private static final Pattern TAG = Pattern.compile("(?:RIP\\.|rip_)tag: (\\p{XDigit}+)");
    private static final int SHA2_LONG_BLOCK_BYTES = 128;
    private static final int SHA_BLOCK_BYTES = 64;

    @Override
    public String debianPackage() {
        return "bird2";
    }

    @Override
    public List<String> programs() {
        return List.of("/usr/sbin/bird", "/usr/sbin/birdc");
    }

    @Override
    public String containerFolder() {
        return "/run/bird";
    }

    @Override
    public List<Gap> gaps(RouterConfig config, Secrets secrets) {
        RipGaps gaps = new RipGaps(config);
        gaps.inSettings(rip -> !rip.neighbours().isEmpty(), "it has no list of unicast neighbours");
        // It filters only the offer that it has already chosen.
        gaps.unlessUniform(BirdConfig::admits, "its inward filter and `receive: none` are the same on all interfaces");
        gaps.unlessUniform(RipSettings::out, "its outward filter and offset are the same on all interfaces");
        gaps.inSettings(
                rip -> rip.send() == RipSettings.Send.V1 || rip.receive() == RipSettings.Receive.V1,
                "it learns nothing when set to version 1");
        gaps.inSettings(
                rip -> rip.send() == RipSettings.Send.V2_BROADCAST, "it hears no multicasts once it broadcasts");
        gaps.inSettings(
                rip -> rip.keys().stream()
                        .anyMatch(key -> !RipGaps.secret(key, secrets).matches("[ -~&&[^\"]]+")),
                "its keys are ASCII with no double quotes");
        gaps.inSettings(
                rip -> rip.keys().stream().anyMatch(key -> key.type() != Key.Type.PLAIN && key.id() == 0),
                "its key ids start at 1");
        gaps.inSettings(
                rip -> rip.keys().stream()
                        .anyMatch(key -> departsFromRfc(
                                key.type(), RipGaps.secret(key, secrets).length())),
                "it does not follow RFC 4822 for an HMAC key that is longer than the digest");
        return gaps.found;
    }

    @Override
    public Map<String, String> files(RouterConfig config, Secrets secrets) {
        return Map.of("bird.conf", new BirdConfig(config, secrets).text());
    }

    @Override
    public String script() {
        return ProgramPath.ASSIGNMENT + "exec bird -f -c bird.conf -s bird.ctl";
    }

    /** BIRD advertises only the routes that it uses, so those are all that matter. */
    @Override
    public Table table(RouterConfig config, Path folder) throws IOException {
        String listing = DaemonSocket.ask(folder.resolve("bird.ctl"), "show route primary all\n", END);
        String lastLine = listing.substring(listing.lastIndexOf('\n', listing.length() - 2) + 1);
        if (!lastLine.startsWith("0000")) {
            throw new IOException(
                    "it answers `show route` with: " + lastLine.substring(5).strip());
        }
        List<Route> inUse = new ArrayList<>();
        List<RipState.Entry> learned = new ArrayList<>();
        for (MatchResult route : ROUTE.matcher(listing).results().toList()) {
            Prefix prefix = Prefix.parse(route.group(1));
            List<Route.Path> paths = VIA.matcher(route.group(5))
                    .results()
                    .flatMap(via -> DaemonRoutes.path(config, via.group(1)).stream())
                    .toList();
            if (paths.isEmpty()) {
                DaemonRoutes.connected(config, prefix).ifPresent(inUse::add);
            } else if (route.group(4) == null) {
                inUse.add(DaemonRoutes.fixed(config, prefix, paths));
            } else {
                int metric = Integer.parseInt(route.group(4));
                Matcher tag = TAG.matcher(route.group(5));
                inUse.add(Route.over(paths, prefix, metric, RouteSource.RIP));
                learned.add(DaemonRoutes.learned(
                        prefix,
                        metric,
                        tag.find() ? Integer.parseInt(tag.group(1), 16) : 0,
                        paths.stream()
                                .map(path -> new RipState.Path(
                                        path.port(),
                                        route.group(3) == null || paths.size() > 1
                                                ? path.nextHop()
                                                : Ipv4Address.parse(route.group(3)),
                                        path.nextHop(),
                                        RipState.Entry.NO_TIMER))
                                .toList()));
            }
        }
        return new Table(inUse, learned);
    }

    /** RFC 4822 2.5 hashes a key that is longer than the digest; BIRD only one that is longer than a block. */
    private static boolean departsFromRfc(Key.Type type, int bytes) {
        int block = type.digestBytes() > Key.Type.HMAC_SHA256.digestBytes() ? SHA2_LONG_BLOCK_BYTES : SHA_BLOCK_BYTES;
        return type != Key.Type.PLAIN && bytes > type.digestBytes() && bytes <= block;
    }
}
