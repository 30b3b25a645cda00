package hoplab.cli.swarm;

import hoplab.cli.plan.Names;
import hoplab.cli.plan.Plan;
import hoplab.node.api.Secrets;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** The names of a lab's parts. Swarm takes no dots and at most 63 characters, and ignores case. */
final class SwarmNames {
    private static final int HASH_BYTES = 4;

    private final String lab;
    private final Map<String, Long> uses;

    SwarmNames(Plan plan) {
        lab = plan.name();
        uses = plan.nodes().stream().collect(Collectors.groupingBy(node -> folded(node.name()), Collectors.counting()));
    }

    /** {@code part} is a node's name, or starts with an underscore as no node's does. */
    String of(String part) {
        String plain = Names.safe(lab) + "-" + Names.safe(part);
        if (plain.length() <= Names.MAX_LENGTH
                && plain.matches("[A-Za-z0-9][\\w-]*[A-Za-z0-9]")
                && uses.getOrDefault(folded(part), 1L) == 1) {
            return plain;
        }
        String hash = HexFormat.of().formatHex(Secrets.digest(List.of(lab, part).toString()), 0, HASH_BYTES);
        String kept = plain.replace('.', '-').replaceFirst("^[_-]+", "");
        return kept.substring(0, Math.min(kept.length(), Names.MAX_LENGTH - hash.length() - 1)) + "-" + hash;
    }

    private static String folded(String name) {
        return Names.safe(name).toLowerCase(Locale.ROOT);
    }
}
