package hoplab.router.net;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PrefixMapTest {
    private record Value(Prefix prefix, int serial) implements PrefixMap.Keyed {}

    @Property(seed = "3", tries = 60)
    void agreesWithAPlainMapAndALinearSearch(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        PrefixMap<Value> map = new PrefixMap<>();
        Map<Prefix, Value> model = new TreeMap<>();
        for (int step = 0; step < 1_500; step++) {
            Prefix prefix = Prefix.containing(address(random), random.nextInt(33));
            if (random.nextInt(3) == 0) {
                map.remove(prefix);
                model.remove(prefix);
            } else {
                map.put(new Value(prefix, step));
                model.put(prefix, new Value(prefix, step));
            }
            int probe = address(random);
            Value longest = model.values().stream()
                    .filter(value -> value.prefix.contains(probe))
                    .max(Comparator.comparingInt(value -> value.prefix.length()))
                    .orElse(null);
            assertThat(map.longestMatch(probe)).isEqualTo(longest);
        }
        assertThat(map.sorted()).isEqualTo(List.copyOf(model.values()));
        assertThat(map.size()).isEqualTo(model.size());
    }

    /** Few enough addresses that prefixes nest and repeat. */
    private static int address(SplittableRandom random) {
        return random.nextInt() & 0x8010_1011;
    }
}
