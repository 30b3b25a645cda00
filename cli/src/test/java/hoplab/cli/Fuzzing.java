package hoplab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import hoplab.cli.author.AsGraph;
import hoplab.cli.author.Containerlab;
import hoplab.cli.author.Imported;
import hoplab.cli.author.Kathara;
import hoplab.cli.author.Source;
import hoplab.cli.capture.Decoder;
import hoplab.cli.io.Failure;
import hoplab.cli.io.Installation;
import hoplab.cli.io.Interruption;
import hoplab.cli.io.Terminal;
import hoplab.cli.io.TextFiles;
import hoplab.cli.labfile.Diagnostic;
import hoplab.cli.labfile.LabFile;
import hoplab.cli.labfile.LabPaths;
import hoplab.cli.plan.Lab;
import hoplab.cli.sim.SimLab;
import hoplab.cli.tables.TableFile;
import hoplab.node.api.CapturedFrame;
import hoplab.node.language.ConfigCompiler;
import hoplab.node.language.ConfigFile;
import hoplab.node.language.ConfigPrinter;
import hoplab.node.language.ConfigSession;
import hoplab.node.language.KeyTexts;
import hoplab.node.language.Scope;
import hoplab.node.language.Section;
import hoplab.node.protocol.ProtocolSupport;
import hoplab.node.protocol.ProtocolSupports;
import hoplab.router.Boot;
import hoplab.router.ProtocolValues;
import hoplab.router.Router;
import hoplab.router.RouterConfig;
import hoplab.router.RouterObserver;
import hoplab.router.ip.Frame;
import hoplab.router.ip.Offload;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.table.Route;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** What scripts/fuzz gives to Jazzer: each of our parsers, on any bytes. A clean refusal is the only failure allowed. */
public final class Fuzzing {
    static final Map<String, Consumer<byte[]>> TARGETS = new TreeMap<>(Map.<String, Consumer<byte[]>>of(
            "packet",
            Fuzzing::packet,
            "ospf",
            OspfFuzzing::run,
            "bgp",
            BgpFuzzing::run,
            "pim",
            PimFuzzing::run,
            "caida",
            bytes -> AsGraph.ofCaida(text(bytes), "as-rel.txt").largest(3),
            "lab",
            bytes -> LabFile.ofText(Path.of("fuzz.yaml"), text(bytes))
                    .diagnostics()
                    .forEach(Diagnostic::withSource),
            "config",
            Fuzzing::configuration,
            "table",
            bytes -> TableFile.parse(text(bytes), "R1.txt"),
            "kathara",
            bytes -> imported(Kathara.read(source(text(bytes)), "fuzz")),
            "containerlab",
            bytes -> imported(Containerlab.read(source(text(bytes)), "lab.conf"))));

    private static final Lab ROUTER = Labs.parse("""
            routers:
              A: [{address: 10.0.1.1/24, rip: {receive: both}}, {address: 10.0.2.1/24, mtu: 576, rip: {auth: {type: md5, key: k}}}]
            """);

    private Fuzzing() {}

    public static void fuzzerTestOneInput(byte[] input) {
        run(System.getProperty("target"), input);
    }

    /** Writes the seeds of a target to a folder. */
    public static void main(String[] arguments) throws IOException {
        List<byte[]> seeds = seeds(arguments[0]);
        for (int number = 0; number < seeds.size(); number++) {
            Files.write(Files.createDirectories(Path.of(arguments[1])).resolve("seed" + number), seeds.get(number));
        }
    }

    static void run(String target, byte[] input) {
        try {
            TARGETS.get(target).accept(input);
        } catch (Failure refusal) {
            assertThat(refusal.exitCode()).isEqualTo(Failure.BAD_INPUT);
        }
    }

    static List<byte[]> seeds(String target) {
        if (target.equals("ospf")) {
            return OspfFuzzing.seeds();
        }
        if (target.equals("bgp")) {
            return BgpFuzzing.seeds();
        }
        if (target.equals("pim")) {
            return PimFuzzing.seeds();
        }
        if (target.equals("packet")) {
            SimLab lab = new SimLab(
                    Labs.parse(
                                    "routers: {A: [10.0.1.1/24, 10.0.2.1/24], B: [10.0.1.2/24, 10.0.7.1/24], C: {interfaces: [10.0.2.2/24], rip: {auth: {type: md5, key: k}}}}")
                            .withRecording(),
                    1,
                    null,
                    Terminal.silent(),
                    new Interruption());
            lab.pass(100);
            lab.probe("B", Ipv4Address.parse("10.0.2.2"), 9);
            return lab.captureAll(true).poll().stream()
                    .map(CapturedFrame::bytes)
                    .toList();
        }
        Stream<String> texts = switch (target) {
            case "lab" -> LabPaths.bundledNames().stream().map(name -> TextFiles.read(LabPaths.bundled(name)));
            case "caida" -> Stream.of("# c\n1|2|-1\n2|3|0|bgp\n1|4200000000|-1\n");
            case "config" ->
                Stream.of(
                        TextFiles.read(LabPaths.bundled("multihoming").resolveSibling("solution/Edge.conf")),
                        BgpAuthoringTest.EVERY_COMMAND,
                        MulticastAuthoringTest.EVERY_COMMAND,
                        TextFiles.read(LabPaths.bundled("repair-network").resolveSibling("Office.conf")),
                        "interface eth0\n ip ospf message-digest-key 1 md5 k\n ip ospf cost 3\nrouter ospf 1\n network 10.0.0.0 0.0.255.255 area 1\n area 1 virtual-link 2.2.2.2 hello-interval 2 dead-interval 8\n area 2 nssa no-summary\n no area 2 nssa no-summary\n area 1 range 10.0.0.0/8 cost 3\n redistribute rip metric 3 tag 4\n",
                        "int Gi 0/0\n ip add 10.0.0.1 255.0.0.0\nip route 0.0.0.0 0.0.0.0 e1 10.0.0.2 9 tag 3\naccess-list 1 deny 10.0.0.0 0.0.0.255\nroute-map M permit 1\n match ip address 1\n set metric +2\nrouter rip\n net 10.0.0.0\n route-map M in e0\n offset-list 1 out 2\n no pass e0\n timers basic 9 50 0 90\n");
            case "table" ->
                Stream.of(
                        BgpAuthoringTest.SHOW_IP_BGP,
                        "10.1.0.0/16 2 10.0.0.2 eth0 ebgp 65002 {1,2}\n",
                        "T\nprefix,metric,via\n10.0.1.0 255.255.255.0,2,10.0.0.1|10.0.0.2\n",
                        "R(n) 10.0.2.0/24 10.0.12.2 2 10.0.12.2 0 02:51\n",
                        " 10.0.0.0/24 is subnetted\nR 10.0.2.0 [120/1] via 10.0.12.2, e0\n  [120/1] via 10.0.1.3\nC 10.0.1.0/24 is directly connected, e0\n");
            case "kathara" ->
                Stream.of(
                        fixture("kathara/lab.conf", "kathara/r1.startup", "kathara/r1/etc/frr/frr.conf"),
                        fixture("kathara/lab.conf", "kathara/r2.startup", "kathara/r2/etc/quagga/ripd.conf"));
            default -> Stream.of(fixture("containerlab/rip.clab.yml", "containerlab/a.conf", "containerlab/a.conf"));
        };
        return texts.map(text -> text.getBytes(UTF_8)).toList();
    }

    /** Also with the checksums put right, which a fuzzer would hardly guess. Only a sound message may bring a route. */
    private static void packet(byte[] bytes) {
        Decoder.lines(bytes);
        for (ProtocolSupport protocol : ProtocolSupports.ALL) {
            Optional.ofNullable(protocol.decoder().messageIn(bytes))
                    .ifPresent(message -> protocol.decoder()
                            .fields(ByteBuffer.wrap(protocol.decoder().withoutSecrets(message)), ProtocolValues.NONE));
        }
        Router router = new Router(
                ROUTER.plan().nodes().getFirst().router(),
                (_, _) -> {},
                new RouterObserver() {},
                new SplittableRandom(1),
                new Boot(ROUTER.secrets().texts(), 0, 0));
        router.setLinkUp(0, true, 0);
        router.setLinkUp(1, true, 0);
        for (int port = 0; port < 2; port++) {
            router.receive(port, Frame.wrap(bytes.clone()), 1);
            Frame mended = Frame.wrap(withChecksums(bytes.clone()));
            mended.reset(bytes.length, Offload.CHECKSUM_PENDING);
            router.receive(port, mended, 1);
        }
        router.advance(2);
        requireJustified(router.state(2).routes(), bytes);
        LongStream.of(5_000, 200_000, 400_000).forEach(router::advance);
        assertThat(router.state(400_000).routes())
                .as("once all that was learned has expired")
                .hasSize(2);
    }

    /** The two networks stay connected, and each other route is one that the frame offers by RFC 2453 3.9.2. */
    static void requireJustified(List<Route> routes, byte[] frame) {
        assertThat(routes)
                .filteredOn(route -> route.nextHop() == null)
                .map(route -> route.prefix().toString())
                .containsExactly("10.0.1.0/24", "10.0.2.0/24");
        assertThat(routes)
                .filteredOn(route -> route.nextHop() != null)
                .allMatch(route -> isOffered(route, ByteBuffer.wrap(frame)), "offered by the frame");
    }

    private static boolean isOffered(Route route, ByteBuffer frame) {
        int udp = 14 + (frame.get(14) & 0xf) * 4;
        Prefix link = Prefix.parse("10.0." + (route.port() + 1) + ".0/24");
        boolean signed = frame.getShort(udp + 12) == -1;
        if (frame.get(23) != 17
                || frame.getChar(udp) != 520
                || frame.getChar(udp + 2) != 520
                || frame.get(udp + 8) != 2
                || frame.get(udp + 9) == 0
                || !link.isHost(frame.getInt(26))
                || !link.isHost(route.nextHop().bits())
                || !route.prefix().isRoutable()
                || route.metric() < 2
                || route.metric() > 15
                || signed != (route.port() == 1)
                || (signed && !isSignedWithTheKey(frame.slice(udp + 8, frame.getChar(udp + 4) - 8)))) {
            return false;
        }
        return IntStream.iterate(udp + 12, at -> at + 20 <= udp + frame.getChar(udp + 4), at -> at + 20)
                .anyMatch(at -> frame.getShort(at) == 2
                        && frame.getInt(at + 4) == route.prefix().network()
                        && (frame.getInt(at + 8) == 0
                                || frame.getInt(at + 8)
                                        == Prefix.mask(route.prefix().length()))
                        && frame.getInt(at + 16) == route.metric() - 1);
    }

    /** Keyed MD5, by RFC 4822 2.4. */
    private static boolean isSignedWithTheKey(ByteBuffer message) {
        try {
            MessageDigest md5 = MessageDigest.getInstance("MD5");
            md5.update(message.slice(0, message.limit() - 16));
            return ByteBuffer.wrap(md5.digest(Arrays.copyOf("k".getBytes(UTF_8), 16)))
                    .equals(message.slice(message.limit() - 16, 16));
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError(e);
        }
    }

    static byte[] withChecksums(byte[] frame) {
        ByteBuffer bytes = ByteBuffer.wrap(frame);
        if (frame.length >= 34) {
            bytes.putChar(24, '\0');
            int sum = IntStream.range(0, Math.min((frame[14] & 0xf) * 2, (frame.length - 14) / 2))
                    .map(word -> bytes.getChar(14 + 2 * word))
                    .sum();
            bytes.putChar(24, (char) ~((sum - 1) % 0xffff + 1));
            int start = 14 + (frame[14] & 0xf) * 4;
            int end = Math.min(frame.length, 14 + bytes.getChar(16));
            if (frame[23] == 1 && start >= 34 && end - start >= 8) {
                bytes.putChar(start + 2, '\0');
                int icmp = IntStream.range(start, end)
                        .map(at -> (frame[at] & 0xff) << (at % 2 == 0 ? 8 : 0))
                        .sum();
                bytes.putChar(start + 2, (char) ~((icmp - 1) % 0xffff + 1));
            }
        }
        return frame;
    }

    /** Whatever was understood must print as a text that gives the same router. */
    private static void configuration(byte[] bytes) {
        RouterConfig cabled = ROUTER.plan().nodes().getFirst().router();
        KeyTexts keys = KeyTexts.in(new HashMap<>());
        ConfigSession typed = new ConfigSession(new Section(), Scope.of(Scope.Origin.FILE, cabled, keys));
        List<String> lines = text(bytes).lines().toList();
        new ConfigFile(typed, lines);
        lines.forEach(typed::hints);
        ConfigSession printed = new ConfigSession(new Section(), typed.scope());
        assertThat(new ConfigFile(
                                printed,
                                ConfigPrinter.text("A", typed.root(), keys)
                                        .lines()
                                        .toList())
                        .findings())
                .noneMatch(ConfigFile.Finding::error);
        assertThat(ConfigCompiler.compile(printed.root(), cabled, keys))
                .isEqualTo(ConfigCompiler.compile(typed.root(), cabled, keys));
    }

    private static String text(byte[] bytes) {
        return TextFiles.decode(bytes, "input").text();
    }

    /** Form feeds part the main file, a startup script and an FRR file. */
    private static Source source(String text) {
        String[] parts = (text + "\f\f").split("\f", -1);
        return new Source(
                name -> Optional.of(parts[name.equals("lab.conf") ? 0 : name.endsWith(".startup") ? 1 : 2]),
                name -> List.of(name + "/frr.conf"));
    }

    private static void imported(Imported lab) {
        assertThat(LabFile.ofText(Path.of("fuzz.yaml"), lab.labFile()).diagnostics())
                .noneMatch(each -> each.message().contains("not valid YAML")
                        || each.message().contains("YAML does not allow"));
    }

    private static String fixture(String... names) {
        return Stream.of(names)
                .map(name -> TextFiles.read(Installation.file("cli/src/test/resources/import/" + name)))
                .collect(Collectors.joining("\f"));
    }
}
