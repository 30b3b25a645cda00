package hoplab.cli.plan;

import hoplab.Internal;
import hoplab.cli.io.Failure;
import java.util.List;
import java.util.stream.IntStream;

/** The limits that a large lab can pass. */
@Internal
public final class Capacity {
    /** The kernel's BR_MAX_PORTS, less the port number that it reserves. */
    public static final int BRIDGE_PORTS = 1_023;

    private Capacity() {}

    public static String tooManyPorts(String segment, int interfaces) {
        return "the segment " + segment + " has " + interfaces + " interfaces, and a Linux bridge takes at most "
                + BRIDGE_PORTS + ". Split it, or run the lab in virtual time (--runtime sim)";
    }

    /** One line for each segment that only virtual time can carry. */
    public static List<String> bridgeWarnings(Plan plan) {
        List<List<Plan.Member>> members = plan.members();
        return IntStream.range(0, members.size())
                .filter(segment -> members.get(segment).size() > BRIDGE_PORTS)
                .mapToObj(segment -> tooManyPorts(
                        plan.segments().get(segment), members.get(segment).size()))
                .toList();
    }

    /** For the runtimes that use bridges. */
    public static void requireBridgeable(Plan plan) {
        bridgeWarnings(plan).stream().findFirst().ifPresent(reason -> {
            throw Failure.badInput(reason);
        });
    }
}
