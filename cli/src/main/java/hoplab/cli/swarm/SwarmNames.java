package hoplab.cli.swarm;

import hoplab.cli.plan.Names;
import hoplab.node.api.Secrets;
import java.util.HexFormat;
import java.util.List;

/** The names of a lab's parts. Swarm takes no dots, and at most 63 characters. */
record SwarmNames(String lab) {
    private static final int HASH_BYTES = 4;

    /** {@code part} is a node's name, or starts with an underscore as no node's does. */
    String of(String part) {
        String plain = Names.safe(lab) + "-" + Names.safe(part);
        if (plain.length() <= Names.MAX_LENGTH && plain.matches("[A-Za-z0-9][\\w-]*[A-Za-z0-9]")) {
            return plain;
        }
        String hash = HexFormat.of().formatHex(Secrets.digest(List.of(lab, part).toString()), 0, HASH_BYTES);
        String kept = plain.replace('.', '-').replaceFirst("^[_-]+", "");
        return kept.substring(0, Math.min(kept.length(), Names.MAX_LENGTH - hash.length() - 1)) + "-" + hash;
    }
}
