package hoplab.cli.sim;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;

/** A random lab that uses every option which bears on the tables. */
final class RandomLab {
    /** One interface, as a YAML entry. */
    record Plug(int router, String name, String yaml) {}

    final List<Plug> plugs = new ArrayList<>();

    private final SplittableRandom random;
    private final int infinity;
    private final boolean everyOption;
    private final Map<Integer, String> staticRoutes = new HashMap<>();
    private final List<String> routerOptions = new ArrayList<>();

    RandomLab(SplittableRandom random, boolean wrongMasks) {
        this(random, wrongMasks, false);
    }

    /** {@code everyOption} adds version 1, keys, filters, offsets, ECMP, redistribution and more. */
    RandomLab(SplittableRandom random, boolean wrongMasks, boolean everyOption) {
        this.everyOption = everyOption;
        this.random = random;
        infinity = pick(List.of(6, 16, 16, 40));
        int routers = random.nextInt(2, 20);
        for (int router = 0; router < routers; router++) {
            routerOptions.add("{split-horizon: %s, triggered-updates: %s%s}"
                    .formatted(
                            pick(List.of("poisoned-reverse", "simple", "off")),
                            pick(List.of("immediate", "immediate", "rfc", "off")),
                            everyOption ? moreRouterOptions() : ""));
        }
        for (int segment = 1; segment < routers * 2; segment++) {
            Set<Integer> members = new TreeSet<>();
            if (segment < routers) {
                members.addAll(List.of(segment, random.nextInt(segment)));
            }
            random.ints(random.nextInt(segment < routers ? 0 : 1, 3), 0, routers)
                    .forEach(members::add);
            for (int router : members) {
                plug(router, segment, wrongMasks && random.nextInt(6) == 0);
            }
        }
    }

    String yaml() {
        StringBuilder text = new StringBuilder("rip: {infinity: " + infinity + "}\nrouters:\n");
        for (int router = 0; router < routerOptions.size(); router++) {
            text.append("  R")
                    .append(router)
                    .append(":\n    rip: ")
                    .append(routerOptions.get(router))
                    .append(staticRoutes.getOrDefault(router, ""))
                    .append("\n    interfaces:\n");
            for (Plug plug : plugs) {
                if (plug.router == router) {
                    text.append("      ")
                            .append(plug.name)
                            .append(": ")
                            .append(plug.yaml)
                            .append('\n');
                }
            }
        }
        return text.toString();
    }

    private void plug(int router, int segment, boolean wrongMask) {
        String rip = switch (random.nextInt(14)) {
            case 0 -> ", rip: off";
            case 1 -> ", rip: {passive: true}";
            default -> everyOption ? ", rip: {" + interfaceOptions(segment) + "}" : "";
        };
        String yaml = "{address: %s.%d/%d, segment: s%d, cost: %d%s}"
                .formatted(
                        network(segment),
                        1 + router * 12,
                        wrongMask ? 25 : 24,
                        segment,
                        pick(List.of(1, 1, 1, 2, 5)),
                        rip);
        if (everyOption && !wrongMask && random.nextInt(10) == 0) {
            staticRoutes.put(
                    router,
                    "\n    static: [{prefix: %s, via: %s.%d, metric: %d}]"
                            .formatted(
                                    pick(List.of(
                                            "0.0.0.0/0",
                                            "10.0.1.0/24",
                                            "10.9.9.9/32",
                                            "172.16.0.0/16",
                                            "192.168.0.0/16")),
                                    network(segment),
                                    router == 0 ? 13 : 1,
                                    random.nextInt(1, 4)));
        }
        plugs.add(new Plug(router, "eth" + segment, yaml));
    }

    private String network(int segment) {
        return !everyOption
                ? "10.0." + segment
                : List.of("10.0.", "10.0.", "172.16.", "192.168.").get(segment % 4) + segment;
    }

    private String moreRouterOptions() {
        return ", ecmp: %s, redistribute: %s, default-originate: %s, receive: both, timers: {hold-down: %s}"
                .formatted(
                        infinity == 40 || random.nextBoolean(),
                        pick(List.of("none", "static", "[connected, static]")),
                        pick(List.of("off", "off", "off", "on", "3")),
                        pick(List.of(0, 0, 40)));
    }

    private String interfaceOptions(int segment) {
        String other = network(random.nextInt(1, 12)) + ".0/24";
        return switch (segment % 7 == 3 ? 0 : segment % 7 == 5 ? 1 : random.nextInt(2, 30)) {
            case 0 -> "version: 1";
            case 1 ->
                "auth: {type: %s, key: %s}"
                        .formatted(
                                List.of("plain", "md5", "hmac-sha256").get(segment % 3),
                                pick(List.of("a", "a", "a", "a", "b")));
            case 2 -> "send: " + pick(List.of("1", "2-broadcast", "none"));
            case 3 -> "receive: " + pick(List.of("1", "2", "none"));
            case 4, 5 -> "filter: {%s: [deny %s, permit any]}".formatted(pick(List.of("in", "out")), other);
            case 6 -> "filter: {%s: [permit 10.0.0.0/8 le 24]}".formatted(pick(List.of("in", "out")));
            case 7, 8 -> "offset: {%s: 2}".formatted(pick(List.of("in", "out")));
            case 9, 10 ->
                "passive: %s, neighbours: [%s.%d]"
                        .formatted(random.nextBoolean(), network(segment), 1 + 12 * random.nextInt(3));
            case 11 -> "tag: " + segment;
            default -> "";
        };
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
