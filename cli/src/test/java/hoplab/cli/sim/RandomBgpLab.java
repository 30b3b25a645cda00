package hoplab.cli.sim;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Customers, peers and providers, some with several routers, reflectors, prepending, communities and multipath. */
final class RandomBgpLab {
    /** Each pair of a provider and its customer. */
    final Set<List<Long>> sales = new HashSet<>();

    final Map<String, Long> asOf = new LinkedHashMap<>();
    final String yaml;

    private final SplittableRandom random;
    private final List<List<String>> members = new ArrayList<>();
    private final StringBuilder routers = new StringBuilder();
    private final StringBuilder links = new StringBuilder();

    RandomBgpLab(SplittableRandom random) {
        this.random = random;
        StringJoiner relationships = new StringJoiner(", ", "[", "]");
        for (int as = 0, count = random.nextInt(3, 9); as < count; as++) {
            addAs(as);
            for (int other = 0, provider = as == 0 ? -1 : random.nextInt(as); other < as; other++) {
                if (other == provider || random.nextInt(4) == 0) {
                    boolean peers = other != provider && random.nextBoolean();
                    relationships.add((peers ? "{peers: [%d, %d]}" : "{provider: %d, customer: %d}")
                            .formatted(number(other), number(as)));
                    sales.addAll(peers ? Set.of() : Set.of(List.of(number(other), number(as))));
                    for (int left = random.nextInt(1, 3); left > 0; left--) {
                        link(any(members.get(other)), any(members.get(as)));
                    }
                }
            }
        }
        yaml = "warnings: off\nospf: {network: " + any(List.of("broadcast", "point-to-point"))
                + "}\nbgp:\n  timers: {hold: " + any(List.of(30, 180)) + ", advertisement: " + any(List.of(0, 0, 5))
                + "}\n  relationships: " + relationships + "\nrouters:\n" + routers + "links:\n" + links;
    }

    /** Some need four bytes. */
    private static long number(int as) {
        return as % 3 == 2 ? 4_200_000_000L + as : 65_001 + as;
    }

    private void addAs(int as) {
        List<String> names = IntStream.range(0, any(List.of(1, 1, 2, 4)))
                .mapToObj(router -> "R" + as + "-" + router)
                .toList();
        members.add(names);
        for (int router = 0; router < names.size(); router++) {
            asOf.put(names.get(router), number(as));
            Stream<String> keys = Stream.of(
                    router == 0 || random.nextInt(4) == 0
                            ? "networks: [20.%d.%d.0/24]".formatted(as, random.nextInt(2))
                            : "",
                    router == 0 && random.nextInt(3) == 0 ? "reflector: true" : "",
                    random.nextInt(4) == 0 ? "multipath: " + any(List.of("on", "same-as")) : "",
                    random.nextInt(4) == 0
                            ? "export: [{match: {prefix: 20.0.0.0/14 le 24}, set: {prepend: 2, community: '1:1'}}]"
                            : "",
                    random.nextInt(5) == 0
                            ? "import: [{match: {community: '1:1', as-path: _65002_}, action: deny}]"
                            : "");
            routers.append("  %s: {as: %d, interfaces: {lo: 1.1.%d.%d/32}, bgp: {%s}}\n"
                    .formatted(
                            names.get(router),
                            number(as),
                            as,
                            router + 1,
                            keys.filter(key -> !key.isEmpty()).collect(Collectors.joining(", "))));
            for (int left = router == 0 ? 0 : random.nextInt(1, 3); left > 0; left--) {
                link(names.get(random.nextInt(router)), names.get(router));
            }
        }
    }

    private void link(String first, String second) {
        links.append("  - {between: [%s, %s], cost: %d}\n".formatted(first, second, random.nextInt(1, 4)));
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
