package hoplab.node.config;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import hoplab.node.api.FaultChange;
import hoplab.node.api.Faults;
import hoplab.node.api.Json;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.TableRow;
import hoplab.node.language.ConfigFile;
import hoplab.node.language.Hint;
import hoplab.router.Boot;
import hoplab.router.InterfaceConfig;
import hoplab.router.ProtocolValues;
import hoplab.router.Router;
import hoplab.router.RouterConfig;
import hoplab.router.RouterObserver;
import hoplab.router.ip.Frame;
import hoplab.router.net.InterfaceAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The configuration language, as a user of the console meets it. Semicolons part the lines. */
class RouterConfiguratorTest implements RouterConfigurator.Driver {
    private static final RouterConfig CABLED = new RouterConfig(
            Stream.of("eth0", "eth1")
                    .map(name ->
                            new InterfaceConfig(name, InterfaceAddress.NONE, 1, false, Frame.MTU, ProtocolValues.NONE))
                    .toList(),
            List.of(),
            ProtocolValues.NONE);
    private static final NodeSpec SPEC = new NodeSpec(
            "R1",
            List.of(
                    new NodeSpec.Link("eth0", InterfaceAddress.NONE, 0),
                    new NodeSpec.Link("eth1", InterfaceAddress.NONE, 1)),
            CABLED,
            null);
    private static final String ADDRESSES = "int eth0; ip address 10.0.0.1/24; int eth1; ip address 10.0.1.1/24; ";

    private final Map<Integer, String> secrets = new HashMap<>();
    private final RouterConfigurator configurator = new RouterConfigurator(SPEC, secrets, this);
    private Router router = start(CABLED);
    private List<String> headings = List.of();
    private Faults faults = Faults.NONE;
    private String kept;

    @Override
    public Router router() {
        return router;
    }

    @Override
    public long nowMillis() {
        return 0;
    }

    @Override
    public Faults faults() {
        return faults;
    }

    @Override
    public void setUp(InterfaceConfig link, boolean up) {
        router.setLinkUp(router.config().portNamed(link.name()), up, 0);
    }

    @Override
    public void keep(String startupText) {
        kept = startupText;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            INT GigabitEthernet0/1; ip add 10.0.1.1 255.255.255.252      | interface eth1; ip address 10.0.1.1/30
            int fa 0/0; ip address 10.0.0.1/24; ip address 10.0.9.1/24   | interface eth0; ip address 10.0.9.1/24; exit
            int Loopback0; ip address 1.1.1.1/32; ip address 1.1.1.2/32  | interface lo; ip address 1.1.1.1/32; ip address 1.1.1.2/32
            int lo 7; ip address 1.1.1.1/32; ip add 2.2.2.2 255.0.0.0    | interface lo7; ip address 2.2.2.2/8; exit
            ip route 0.0.0.0 0.0.0.0 10.0.0.2 200 tag 4                  | ip route 0.0.0.0/0 10.0.0.2 tag 4 200
            ip route 9.9.9.9/8 Null0                                     | ip route 9.0.0.0/8 blackhole
            ip route 9.0.0.0/8 Gi0/1 10.0.1.2                            | ip route 9.0.0.0/8 10.0.1.2 eth1
            ro rip; net 172.16.5.0; net 10.1.0.0 0.0.255.255; net e0     | network 172.16.0.0/16; network 10.1.0.0/16; network eth0
            router rip; net 10.1.0.0 255.255.0.0; no auto; max 4         | router rip; allow-ecmp; network 10.1.0.0/16
            router rip; timers basic 10 60 20 100                        | timers basic 10 60 40; hold-down 20
            router rip; version 1; version 2; pass def; no pass eth1     | version 2; passive-interface default; no passive-interface eth1
            access-list 1 deny 10.0.0.0 0.0.0.255; access-list 1 per any | access-list 1 seq 5 deny 10.0.0.0 0.0.0.255; access-list 1 seq 10 permit any
            ip prefix-list P seq 9 deny any; ip pre P seq 3 permit any   | ip prefix-list P seq 3 permit any; ip prefix-list P seq 9 deny any
            route-map M permit; set metric +2; route-map M deny 5        | route-map M deny 5; exit; route-map M permit 10; set metric +2
            key chain K; key 1; key-string two  words; key 2; int eth0   | key chain K; key 1; key-string two  words; exit; key 2; exit; exit
            int eth0; logging event link-status; shutdown                | interface eth0; shutdown
            """)
    void eachSpellingIsPrintedAsFrrHasIt(String typed, String printed) {
        assertThat(type(typed).firstError()).isEmpty();
        assertThat(running()).contains(printed);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            int eth0; ip address 10.0.0.1/24; shutdown; cost 3; description x | no ip address; no shutdown; no cost; no description
            int eth0; ip address 10.0.0.1/24                               | no ip address 10.0.0.1 255.255.255.0
            int lo1; ip address 1.1.1.1/32                                 | no interface Loopback1
            ip route 9.0.0.0/8 10.0.0.2 200; ip route 9.0.0.0/8 reject     | no ip route 9.0.0.0 255.0.0.0 10.0.0.2; no ip route 9.0.0.0/8
            router rip; network 10.0.0.0/8                                 | no router rip
            int eth0; no ip rip split-horizon; ip rip send version 1       | ip rip split-horizon; no ip rip send version
            ip prefix-list P permit 9.0.0.0/8; ip prefix-list P deny any   | no ip prefix-list P permit 9.0.0.0/8; no ip prefix-list P seq 10
            access-list 1 permit any; route-map M permit 1; key chain K    | no access-list 1; no route-map M; no key chain K
            """)
    void noUndoesALine(String typed, String undone) {
        String before = running();
        type(typed);
        assertThat(running()).isNotEqualTo(before);
        assertThat(type(undone).firstError()).isEmpty();
        assertThat(running()).isEqualTo(before);
    }

    @Test
    void noRemovesOnlyTheListThatItNames() {
        type("access-list 1 permit any; access-list 5 permit any; no access-list 5");
        assertThat(running()).contains("access-list 1 seq 5").doesNotContain("access-list 5");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            router isis                                   | isis        | `router isis` is not a command
            int eth0; ip adress 10.0.0.1/24               | adress      | Expected: address; rip
            int eth0; ip address 10.0.0.256/24            | 10.0.0.256  | each part must be a number
            int eth0; ip address 10.0.0.1 0.0.0.255       | 0.0.0.255   | that is a wildcard
            int eth0; ip address 10.0.1.9/24              | 10.0.1.9    | eth1 already has 10.0.1.1/24
            interface Serial0/0/0                         | Serial      | This router has eth0, eth1
            router rip; version 3                         | 3           | from 1 to 2
            router rip; pass eth9                         | eth9        | no interface 'eth9'
            router rip; d 5                               | d 5         | could mean
            access-list 1 deny 10.0.0.0 0.255.0.255       | 0.255.0.255 | is not a wildcard
            ip prefix-list P permit 10.0.0.0/16 le 8      | 8           | 16 <= ge <= le
            no ip route 9.0.0.0/8                         | 9.0.0.0     | no such line
            no interface eth0                             | eth0        | only a loopback
            no ip forwarding                              | no ip       | always forward
            """)
    void aMistakeIsPointedAtAndChangesNothing(String typed, String wrongWord, String message) {
        int last = typed.lastIndexOf("; ");
        type(ADDRESSES + typed.substring(0, Math.max(0, last)));
        String before = running();
        String line = typed.substring(last + 1).strip();
        ConfigFile.Finding error = type(line).firstError().orElseThrow();
        assertThat(error.message()).contains(message);
        assertThat(line.substring(error.column() - 1)).startsWith(wrongWord);
        assertThat(running()).isEqualTo(before);
    }

    @Test
    void theLinesUnderAWrongHeadingDoNotReachTheSectionBeforeIt() {
        assertThat(type("interface eth0; interface eth9; shutdown").prompt()).isEqualTo("config");
        assertThat(running()).doesNotContain("shutdown");
    }

    @Test
    void modesHavePromptsAndEnd() {
        assertThat(Stream.of("key chain K", "key 1", "exit", "router rip", "route-map M permit 1", "int eth0", "exit")
                        .map(line -> type(line).prompt()))
                .containsExactly(
                        "config-keychain",
                        "config-keychain-key",
                        "config-keychain",
                        "config-router",
                        "config-route-map",
                        "config-if",
                        "config");
        assertThat(type("exit").headings()).isNull();
        assertThat(type("int eth0; end").headings()).isNull();
    }

    @Test
    void aQuestionMarkListsWhatMayFollow() {
        assertThat(hints("ro")).containsExactly("route-map", "router", "router-id");
        assertThat(hints("interface ")).containsExactly("eth0", "eth1");
        type("int eth0");
        assertThat(hints("no ip address ")).containsExactlyInAnyOrder("A.B.C.D/M", "A.B.C.D", "<cr>");
        assertThat(hints("description is it")).containsExactly(Hint.TEXT);
        assertThat(hints("router ")).containsExactly("bgp", "ospf", "rip");
    }

    @Test
    void changesReachTheTableAtOnce() {
        type(
                ADDRESSES
                        + "ip route 9.0.0.0/8 10.0.0.2; ip route 9.0.0.0/8 10.0.1.2; ip route 9.0.0.0/8 blackhole 5; ip route 8.0.0.0/8 10.0.7.2");
        assertThat(rows())
                .containsExactly(
                        "9.0.0.0/8 1 10.0.0.2|10.0.1.2 eth0|eth1 static",
                        "10.0.0.0/24 1 - eth0 connected",
                        "10.0.1.0/24 1 - eth1 connected");
        type("int eth0; shutdown; int eth1; ip address 10.0.7.1/24");
        assertThat(rows())
                .containsExactly(
                        "8.0.0.0/8 1 10.0.7.2 eth1 static",
                        "9.0.0.0/8 1 discard - static",
                        "10.0.7.0/24 1 - eth1 connected");
    }

    @Test
    void onlyWhatWasWrittenOutlastsARestartAndANewProcess() {
        type(
                ADDRESSES
                        + "ip rip auth mode md5; ip rip auth string hunter2; router rip; network 10.0.0.0; int lo; ip address 1.1.1.1/32");
        RouterConfig written = router.config();
        configurator.answer(ConfigRequest.of(ConfigRequest.Action.WRITE, List.of()));
        type("no router rip");
        router = start(configurator.restart(Faults.NONE));
        assertThat(router.config()).isEqualTo(written);
        assertThat(running()).contains("network 10.0.0.0/8");
        assertThat(Json.compact(configurator.configured()) + Json.compact(configurator.startup()))
                .doesNotContain("hunter2");

        RouterConfigurator next = new RouterConfigurator(SPEC, new HashMap<>(), this);
        next.restore(kept);
        assertThat(next.startup().router()).isEqualTo(written);
        configurator.answer(ConfigRequest.of(ConfigRequest.Action.ERASE, List.of()));
        assertThat(kept).isNull();
        assertThat(configurator.restart(Faults.NONE)).isEqualTo(CABLED);
    }

    @Test
    void setAndRouteChangeTheLinesThatConcernThem() {
        type(
                ADDRESSES
                        + "router rip; network 10.0.0.0; distribute-list prefix P in; ip prefix-list P permit 9.0.0.0/8; ip prefix-list other deny any");
        configurator.change(List.of("set", "eth0", "rip", "off"));
        configurator.change(List.of("set", "eth1", "offset-in", "2"));
        configurator.change(List.of("route", "add", "8.0.0.0/8", "via", "discard"));
        assertThat(running())
                .contains(
                        "ip route 8.0.0.0/8 blackhole",
                        "distribute-list prefix P in; offset-list all in 3 eth1; network 10.0.1.0/24; exit",
                        "ip prefix-list other");
    }

    @Test
    void aCostThatAFaultHasSetIsInForceAndIsNotConfiguration() {
        type(ADDRESSES);
        faults = new Faults(
                1,
                "",
                List.of(),
                List.of(),
                List.of(),
                List.of(new Faults.Cost(new Faults.End("R1", "eth0"), 7)),
                List.of(),
                Map.of());
        new FaultChange(SPEC, Faults.NONE, faults).applyTo(router, () -> {}, 0);
        type("router rip");
        assertThat(rows()).contains("10.0.0.0/24 7 - eth0 connected");
        assertThat(running()).doesNotContain("cost");
    }

    @Test
    void aFileIsTakenWholeOrNotAtAll() {
        List<String> file = new ArrayList<>(List.of(
                "R1#show run",
                "Building configuration...",
                "version 15.1",
                "enable secret 5 x",
                "interface GigabitEthernet0/0",
                " ip address 10.0.0.1 255.255.255.0",
                " duplex auto",
                "interface GigabitEthernet0/2",
                " no ip address",
                " shutdown",
                "router isis",
                " net 49.0001",
                " is-type level-1",
                "line vty 0 4",
                " login",
                "end"));
        assertThat(configurator
                        .answer(ConfigRequest.of(ConfigRequest.Action.LOAD, file))
                        .findings())
                .map(each -> each.line() + ":" + each.column() + " " + each.error())
                .containsExactly("8:1 false", "11:8 true");
        assertThat(rows()).isEmpty();
        file.subList(10, 13).clear();
        configurator.answer(ConfigRequest.of(ConfigRequest.Action.LOAD, file));
        assertThat(rows()).containsExactly("10.0.0.0/24 1 - eth0 connected");
    }

    private Router start(RouterConfig config) {
        Router started = new Router(
                config, (_, _) -> {}, new RouterObserver() {}, new SplittableRandom(1), new Boot(secrets, 0, 0));
        IntStream.range(0, config.interfaces().size()).forEach(port -> started.setLinkUp(port, true, 0));
        return started;
    }

    /** Returns the last reply, with the findings of all lines. */
    private ConfigReply type(String lines) {
        List<ConfigFile.Finding> findings = new ArrayList<>();
        ConfigReply reply = null;
        for (String line : lines.split("; ", -1)) {
            reply = configurator.answer(new ConfigRequest(ConfigRequest.Action.RUN, headings, List.of(line)));
            headings = requireNonNullElse(reply.headings(), List.of());
            findings.addAll(reply.findings());
        }
        return new ConfigReply(reply.headings(), reply.prompt(), "", findings, List.of());
    }

    private List<String> hints(String line) {
        return configurator
                .answer(new ConfigRequest(ConfigRequest.Action.HINT, headings, List.of(line)))
                .hints()
                .stream()
                .map(Hint::word)
                .toList();
    }

    private String running() {
        return configurator
                .answer(ConfigRequest.of(ConfigRequest.Action.SHOW_RUNNING, List.of()))
                .text()
                .lines()
                .map(String::strip)
                .filter(line -> !line.equals("!"))
                .collect(Collectors.joining("; "));
    }

    private List<String> rows() {
        return TableRow.format(TableRow.of(router.state(0)))
                .lines()
                .skip(1)
                .map(line -> line.replaceAll(" +", " "))
                .toList();
    }
}
