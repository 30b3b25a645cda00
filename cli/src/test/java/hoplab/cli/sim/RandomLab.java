package hoplab.cli.sim;

import java.util.ArrayList;
import java.util.List;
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
    private final List<String> routerOptions = new ArrayList<>();

    RandomLab(SplittableRandom random, boolean wrongMasks) {
        this.random = random;
        infinity = pick(List.of(6, 16, 16, 40));
        int routers = random.nextInt(2, 20);
        for (int router = 0; router < routers; router++) {
            routerOptions.add("{split-horizon: %s, triggered-updates: %s}"
                    .formatted(
                            pick(List.of("poisoned-reverse", "simple", "off")),
                            pick(List.of("immediate", "immediate", "rfc", "off"))));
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
            default -> "";
        };
        String yaml = "{address: 10.0.%d.%d/%d, segment: s%d, cost: %d%s}"
                .formatted(segment, 1 + router * 12, wrongMask ? 25 : 24, segment, pick(List.of(1, 1, 1, 2, 5)), rip);
        plugs.add(new Plug(router, "eth" + segment, yaml));
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
