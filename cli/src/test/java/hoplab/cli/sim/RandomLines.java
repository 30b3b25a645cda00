package hoplab.cli.sim;

import hoplab.node.api.NodeSpec;
import hoplab.node.config.RouterConfigurator;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Ipv4Address;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Random changes to one router of a {@link RandomLab}, from every part of the configuration language. No route map
 * lowers a metric, since that can keep a dead route in a loop.
 */
record RandomLines(SplittableRandom random, NodeSpec router) {
    /** A console command, or `configure` and its lines. */
    List<String> change() {
        if (random.nextInt(4) == 0) {
            return List.of(command().split(" ", -1));
        }
        return Stream.concat(Stream.of(RouterConfigurator.CONFIGURE), Stream.of(lines().split("; ", -1)))
                .toList();
    }

    private String command() {
        return pick(
                "set " + pick(link().name(), "all") + " "
                        + pick(
                                "rip off",
                                "rip on",
                                "cost 2",
                                "passive on",
                                "auth md5 1 a",
                                "auth hmac-sha1 3 b",
                                "auth plain a",
                                "auth off",
                                "filter-in deny " + network() + ", permit any",
                                "filter-out none",
                                "offset-in 1",
                                "offset-out 0",
                                "send 2-broadcast",
                                "receive both",
                                "split-horizon off",
                                "garbage 50",
                                "tag 7"),
                "set " + pick("ecmp on", "redistribute none", "redistribute static", "default-originate 2"),
                "route add " + network() + " via " + pick("discard", neighbour(link())) + " metric 2");
    }

    private String lines() {
        NodeSpec.Link link = link();
        String no = pick("", "", "no ");
        String direction = pick(" in", " out");
        return switch (random.nextInt(9)) {
            case 0 ->
                "interface " + link.name() + "; "
                        + pick(
                                "shutdown",
                                "no shutdown",
                                "no ip address",
                                "ip address " + link.address(),
                                "ip address "
                                        + new InterfaceAddress(
                                                new Ipv4Address(
                                                        link.address().address().bits() + 1),
                                                24),
                                "cost 2",
                                "mtu 1400");
            case 1 ->
                "interface " + pick("lo", "lo1") + "; "
                        + pick(
                                "no ip address",
                                "ip address 10.9." + random.nextInt(3) + "."
                                        + (link.address().address().bits() & 0xff) + "/32");
            case 2 ->
                no + "ip route " + network() + " "
                        + pick(neighbour(link), neighbour(link), "blackhole", "reject", link.name())
                        + pick("", "", " 200", " tag 7");
            case 3 ->
                "router rip; " + no
                        + pick(
                                "network 10.0.0.0",
                                "network " + link.name(),
                                "network 0.0.0.0/0",
                                "passive-interface " + link.name(),
                                "passive-interface default",
                                "allow-ecmp",
                                "version 2",
                                "route " + network(),
                                "default-metric 3");
            case 4 ->
                "router rip; " + no + "redistribute " + pick("connected", "static")
                        + pick("", " metric 3", " route-map M");
            case 5 ->
                list() + "; router rip; " + no
                        + pick(
                                "distribute-list 1" + direction,
                                "distribute-list prefix P" + direction,
                                "offset-list 1" + direction + " 3")
                        + pick("", " " + link.name());
            case 6, 7 ->
                list() + "; route-map M " + pick("permit", "permit", "deny") + " " + random.nextInt(1, 4) + "; "
                        + pick(
                                "match ip address 1",
                                "match ip address prefix-list P",
                                "match tag 7",
                                "match metric 2",
                                "match interface " + link.name())
                        + "; " + pick("set metric +2", "set tag 7", "set metric +5")
                        + "; route-map M permit 9; router rip; " + no + "route-map M" + direction + " " + link.name();
            default ->
                "key chain K; key 1; key-string " + pick("a", "\" a \"", "a key that is longer than 16 bytes")
                        + "; interface " + link.name() + "; " + no + "ip rip authentication "
                        + pick("mode md5", "mode text", "key-chain K");
        };
    }

    private String list() {
        return pick(
                "access-list 1 " + pick("permit ", "deny ") + pick(network(), "10.0.0.0 0.0.3.255", "host 10.0.1.0")
                        + "; access-list 1 seq 99 permit any",
                "ip prefix-list P " + pick("permit ", "deny ") + network() + pick("", " le 32")
                        + "; ip prefix-list P seq 99 permit any");
    }

    private String network() {
        return pick("10.0." + random.nextInt(1, 6) + ".0/24", "172.16.2.0/24", "9.0.0.0/8", "0.0.0.0/0");
    }

    private NodeSpec.Link link() {
        return router.links().get(random.nextInt(router.links().size()));
    }

    private String neighbour(NodeSpec.Link link) {
        return new Ipv4Address(link.address().subnet().network() + 1 + 12 * random.nextInt(3)).toString();
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
