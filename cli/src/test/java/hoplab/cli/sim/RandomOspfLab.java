package hoplab.cli.sim;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A random lab with several areas. Some of its routers have a mismatch, a virtual link, or RIP beside OSPF. */
final class RandomOspfLab {
    private static final int AREAS = 4;

    private final SplittableRandom random;
    private final int count;
    private final List<List<String>> interfaces = new ArrayList<>();
    private final List<Set<Integer>> areasOf = new ArrayList<>();
    private final List<List<String>> neighbours = new ArrayList<>();
    private final Map<List<Integer>, Set<String>> virtualLinks = new HashMap<>();
    private final Set<Integer> withRip = new HashSet<>();
    private final List<String> types = new ArrayList<>(List.of("normal"));
    private int segments;

    RandomOspfLab(SplittableRandom random) {
        this.random = random;
        count = random.nextInt(3, 13);
        IntStream.range(1, AREAS).forEach(_ -> types.add(pick("normal", "normal", "stub", "nssa")));
        for (int router = 0; router < count; router++) {
            interfaces.add(new ArrayList<>());
            areasOf.add(new TreeSet<>());
            neighbours.add(new ArrayList<>());
        }
        for (int router = 1; router < count; router++) {
            addSegment(router, random.nextInt(router));
        }
        for (int extra = random.nextInt(count); extra > 0; extra--) {
            addSegment(random.nextInt(count), random.nextInt(count));
        }
        for (int tries = random.nextInt(12); tries > 0; tries--) {
            addVirtualLink(random.nextInt(count), random.nextInt(count), random.nextInt(1, AREAS));
        }
    }

    String yaml() {
        StringBuilder text = new StringBuilder(
                "ospf: {pacing: %s, rfc1583: %s}\nrouters:\n".formatted(chance(8) ? "rfc" : "immediate", chance(4)));
        for (int router = 0; router < count; router++) {
            List<String> own = new ArrayList<>(interfaces.get(router));
            if (chance(2)) {
                int area = areaOf(router);
                own.add("{name: lo, address: 10.%d.200.%d/%s, ospf: {area: %1$d}}"
                        .formatted(area, router + 1, pick("32", "32", "24")));
            }
            if (chance(3)) {
                own.add("{address: 192.168.%d.1/24, ospf: off}".formatted(router));
            }
            text.append("  R%d:\n    router-id: %d.0.0.%d\n    interfaces: %s\n    static: %s\n    ospf: %s\n"
                    .formatted(router, random.nextInt(1, 255), router + 1, own, staticRoutes(router), options(router)));
        }
        // The redistribution into RIP is named at the top, where it turns RIP on, so each router turns it off again.
        return withRip.isEmpty()
                ? text.toString()
                : text.toString().replace("    static:", "    rip: off\n    static:")
                        + "rip: {redistribute: {ospf: {metric: %d, tag: 9, filter: [%s]}, connected: %s}}\n"
                                .formatted(
                                        random.nextInt(1, 4),
                                        pick("deny tag 7, deny 172.17.0.0/24, permit any", "deny tag 7, permit any"),
                                        chance(2));
    }

    private void addSegment(int first, int second) {
        Set<Integer> members = new TreeSet<>(List.of(first, second));
        while (chance(4)) {
            members.add(random.nextInt(count));
        }
        int area = chance(3) ? random.nextInt(AREAS) : areaOf(second);
        boolean rip = chance(25);
        String shared = "network: %s, auth: %s"
                .formatted(
                        members.size() < 3 && chance(2) ? "point-to-point" : "broadcast",
                        pick(
                                "off",
                                "off",
                                "off",
                                "{type: plain, key: a}",
                                "{type: md5, key: b}",
                                "{type: hmac-sha256, key: c}"));
        int mtu = chance(6) ? 576 : 1_500;
        segments++;
        for (int member : members) {
            String flaw =
                    chance(25) ? pick(", passive: true", ", timers: {hello: 5}", ", priority: 0", "mtu", "type") : "";
            String settings = rip
                    ? "ospf: off, rip: on"
                    : "ospf: {area: %d, %s%s}"
                            .formatted(
                                    area,
                                    flaw.equals("type") ? shared.replaceFirst("broadcast", "point-to-point") : shared,
                                    flaw.startsWith(",") ? flaw : ", priority: " + random.nextInt(1, 4));
            interfaces
                    .get(member)
                    .add("{address: 10.%d.%d.%d/24, cost: %d, mtu: %d, %s}"
                            .formatted(
                                    area,
                                    segments,
                                    member + 1,
                                    random.nextInt(1, 5),
                                    flaw.equals("mtu") ? 1_400 : mtu,
                                    settings));
            members.stream()
                    .filter(other -> other != member)
                    .forEach(other -> neighbours.get(member).add("10.%d.%d.%d".formatted(area, segments, other + 1)));
            if (rip) {
                withRip.add(member);
            } else {
                areasOf.get(member).add(area);
            }
        }
    }

    private void addVirtualLink(int first, int second, int area) {
        if (first != second
                && types.get(area).equals("normal")
                && areasOf.get(first).contains(area)
                && areasOf.get(second).contains(area)) {
            virtualLinks
                    .computeIfAbsent(List.of(first, area), _ -> new TreeSet<>())
                    .add("R" + second);
            virtualLinks
                    .computeIfAbsent(List.of(second, area), _ -> new TreeSet<>())
                    .addAll(chance(10) ? Set.of() : Set.of("R" + first));
        }
    }

    /** The networks repeat among the routers, and some differ only in their length. */
    private List<String> staticRoutes(int router) {
        List<String> ways = neighbours.get(router);
        return Stream.of("0.0.0.0/0", "172.16.0.0/16", "172.16.0.0/24", "172.16.0.255/32", "172.17.0.0/24")
                .filter(_ -> chance(6))
                .map(prefix -> "{prefix: %s, via: %s}"
                        .formatted(prefix, chance(2) ? "discard" : ways.get(random.nextInt(ways.size()))))
                .toList();
    }

    private String options(int router) {
        StringJoiner areas = new StringJoiner(", ", "{", "}");
        for (int area = 0; area < AREAS; area++) {
            String type = types.get(area);
            areas.add("%d: {type: %s%s%s%s%s}"
                    .formatted(
                            area,
                            type,
                            type.equals("normal")
                                    ? ""
                                    : ", summaries: %s, default-cost: %d".formatted(!chance(4), random.nextInt(1, 4)),
                            chance(4)
                                    ? ", ranges: [{prefix: 10.%d.0.0/%s%s}]"
                                            .formatted(
                                                    area,
                                                    pick("16", "22"),
                                                    pick("", "", ", advertise: false", ", cost: 3"))
                                    : "",
                            type.equals("nssa") && chance(3)
                                    ? pick(
                                            ", translate: always",
                                            ", translate: never",
                                            ", external-ranges: [172.16.0.0/12]")
                                    : "",
                            virtualLinks.containsKey(List.of(router, area))
                                    ? ", virtual-links: " + virtualLinks.get(List.of(router, area))
                                    : ""));
        }
        String sources = Stream.of("connected", "static", "rip")
                .filter(source -> source.equals("rip") ? withRip.contains(router) && !chance(4) : chance(3))
                .map(source -> "%s: {type: %d, metric: %d, tag: %d%s}"
                        .formatted(
                                source,
                                random.nextInt(1, 3),
                                random.nextInt(1, 4),
                                source.equals("rip") ? 7 : random.nextInt(3),
                                pick(
                                        "",
                                        "",
                                        ", filter: [deny 172.16.0.0/16 ge 24, permit any]",
                                        ", filter: [deny tag 9, permit any]")))
                .collect(Collectors.joining(", ", "{", "}"));
        return "{areas: %s, redistribute: %s, default-originate: %s}"
                .formatted(areas, sources, chance(5) ? pick("true", "always", "{type: 1}") : "false");
    }

    private int areaOf(int router) {
        List<Integer> areas = List.copyOf(areasOf.get(router));
        return areas.isEmpty() ? 0 : areas.get(random.nextInt(areas.size()));
    }

    private boolean chance(int oneIn) {
        return random.nextInt(oneIn) == 0;
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
