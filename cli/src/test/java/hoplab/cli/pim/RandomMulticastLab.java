package hoplab.cli.pim;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A random lab with shared segments. Each transit segment costs another power of two, so no two paths cost the same. */
final class RandomMulticastLab {
    /** How the trees are built. */
    enum Kind {
        DENSE("{mode: dense}"),
        SOURCE_TREES("{rp: R0}"),
        SHARED_TREE("{rp: R0, spt-switchover: off}"),
        SOURCE_SPECIFIC("{rp: none}");

        final String settings;

        Kind(String settings) {
            this.settings = settings;
        }
    }

    final Kind kind;
    final boolean runsOspf;
    final int routers;

    /** The routers of each segment. Router r has the address 10.0.s.(r + 1) and the interface "s" + s there. */
    final List<List<Integer>> segments = new ArrayList<>();

    final List<Integer> costs = new ArrayList<>();

    /** The segment of each host. */
    final List<Integer> hosts = new ArrayList<>();

    RandomMulticastLab(Kind kind, SplittableRandom random) {
        this.kind = kind;
        runsOspf = random.nextInt(4) > 0;
        routers = random.nextInt(3, 9);
        for (int router = 1; router < routers; router++) {
            segments.add(withOthers(List.of(router, random.nextInt(router)), random));
        }
        for (int extra = random.nextInt(1, 5); extra > 0; extra--) {
            int first = random.nextInt(routers);
            segments.add(withOthers(List.of(first, (first + random.nextInt(1, routers)) % routers), random));
        }
        IntStream.range(0, segments.size()).forEach(number -> costs.add(runsOspf ? 1 << number : 1));
        Collections.shuffle(costs, random);
        for (int host = random.nextInt(3, 7); host > 0; host--) {
            if (random.nextBoolean()) {
                hosts.add(random.nextInt(segments.size()));
            } else {
                hosts.add(segments.size());
                segments.add(List.of(random.nextInt(routers)));
                costs.add(1);
            }
        }
    }

    String yaml() {
        StringBuilder text =
                new StringBuilder("multicast: " + kind.settings + "\n" + (runsOspf ? "ospf: on\n" : "") + "routers:\n");
        for (int router = 0; router < routers; router++) {
            text.append("  R%d:\n    interfaces:\n      lo: 10.1.0.%d/32\n".formatted(router, router + 1));
            for (int segment = 0; segment < segments.size(); segment++) {
                if (segments.get(segment).contains(router)) {
                    text.append("      s%d: {address: 10.0.%d.%d/24, cost: %d}\n"
                            .formatted(segment, segment, router + 1, costs.get(segment)));
                }
            }
        }
        text.append("hosts:\n");
        for (int host = 0; host < hosts.size(); host++) {
            text.append("  H%d: 10.0.%d.%d/24\n".formatted(host, hosts.get(host), 100 + host));
        }
        return text.toString();
    }

    @Override
    public String toString() {
        return (runsOspf ? "OSPF" : "RIP") + ", segments " + segments + ", costs " + costs + ", hosts on " + hosts;
    }

    private List<Integer> withOthers(List<Integer> pair, SplittableRandom random) {
        return Stream.concat(
                        pair.stream(),
                        random.ints(random.nextInt(3), 0, routers).boxed())
                .distinct()
                .toList();
    }
}
