package hoplab.cli.bgp;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import hoplab.cli.labfile.Fields;
import hoplab.cli.labfile.Value;
import hoplab.node.api.Values;
import hoplab.router.bgp.AsPathPattern;
import hoplab.router.bgp.AsPathRule;
import hoplab.router.bgp.BgpPolicy;
import hoplab.router.net.AsPath;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Gatherers;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@code relationships} of a lab file, and the policies that they stand for (Gao and Rexford). */
final class Relationships {
    /** What the other AS is to us. */
    enum Kind {
        CUSTOMER(200),
        PEER(100),
        PROVIDER(50);

        final long localPreference;

        Kind(long localPreference) {
            this.localPreference = localPreference;
        }
    }

    /** One entry of the list. */
    record Written(Value place, long first, long second) {}

    /** The name of the list that keeps an AS from giving transit for free. */
    static final String EXPORT_LIST = "own-and-customers";

    private static final int NUMBERS_PER_RULE = 20;

    final List<Written> written = new ArrayList<>();
    private final Map<Long, Map<Long, Kind>> kinds = new HashMap<>();
    private final Map<Long, BgpPolicy.AsPaths> exportLists = new HashMap<>();

    private final Map<Kind, BgpPolicy> plainImports = new EnumMap<>(Kind.class);

    static Relationships read(Value list) {
        Relationships all = new Relationships();
        for (Value item : list.items("a list such as [{provider: 65001, customer: 65002}]")) {
            Fields fields = new Fields(item, "a relationship", List.of("provider", "customer", "peers"));
            Function<String, List<Long>> numbers = key -> Optional.ofNullable(fields.get(key))
                    .map(value -> value.parseEach("an AS number", AsPath::number))
                    .orElse(List.of());
            boolean ofPeers = fields.get("peers") != null;
            if (Stream.of("provider", "customer").anyMatch(key -> (fields.get(key) != null) == ofPeers)
                    || (ofPeers && !requireNonNull(fields.get("peers")).isList())) {
                item.error("write it as {provider: 65001, customer: 65002} or as {peers: [65001, 65003]}");
                continue;
            }
            List<Long> firsts = numbers.apply(ofPeers ? "peers" : "provider");
            List<Long> seconds = ofPeers ? firsts : numbers.apply("customer");
            for (int at = 0; at < firsts.size(); at++) {
                for (long second : seconds.subList(ofPeers ? at + 1 : 0, seconds.size())) {
                    all.add(new Written(item, firsts.get(at), second), ofPeers);
                }
            }
        }
        return all;
    }

    @Nullable
    Kind of(long own, long other) {
        return kinds.getOrDefault(own, Map.of()).get(other);
    }

    List<Long> customersOf(long as) {
        return kinds.getOrDefault(as, Map.of()).entrySet().stream()
                .filter(each -> each.getValue() == Kind.CUSTOMER)
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
    }

    /** Where there are no rules, all neighbours of a kind share one policy. */
    BgpPolicy plainImport(@Nullable Kind kind) {
        return kind == null || kind == Kind.PEER
                ? BgpPolicy.NONE
                : plainImports.computeIfAbsent(
                        kind,
                        _ -> new BgpPolicy(
                                null,
                                null,
                                null,
                                PolicyRules.NONE.map("from-" + Values.word(kind), 0, kind.localPreference)));
    }

    /** Permits the routes of the AS itself, whose path is empty, and those that came from a customer. */
    BgpPolicy.AsPaths exportList(long as) {
        return exportLists.computeIfAbsent(
                as,
                _ -> new BgpPolicy.AsPaths(
                        EXPORT_LIST,
                        Stream.concat(
                                        Stream.of("^$"),
                                        customersOf(as).stream()
                                                .gather(Gatherers.windowFixed(NUMBERS_PER_RULE))
                                                .map(AsPathPattern::startingWith))
                                .map(pattern -> new AsPathRule(true, pattern))
                                .toList()));
    }

    private void add(Written pair, boolean peers) {
        Kind kind = peers ? Kind.PEER : Kind.CUSTOMER;
        if (pair.first == pair.second || requireNonNullElse(of(pair.first, pair.second), kind) != kind) {
            pair.place.error(
                    pair.first == pair.second
                            ? "AS " + pair.first + " cannot have a relationship with itself"
                            : "AS " + pair.first + " and AS " + pair.second + " already have another relationship");
            return;
        }
        written.add(pair);
        kinds.computeIfAbsent(pair.first, _ -> new HashMap<>()).put(pair.second, kind);
        kinds.computeIfAbsent(pair.second, _ -> new HashMap<>()).put(pair.first, peers ? Kind.PEER : Kind.PROVIDER);
    }
}
