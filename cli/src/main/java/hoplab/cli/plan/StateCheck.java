package hoplab.cli.plan;

import hoplab.Internal;
import hoplab.node.api.NodeReport;
import java.util.Map;
import java.util.Optional;

/** A claim about a protocol's own state, such as that of a neighbour. Equal claims are equal objects. */
@Internal
public interface StateCheck {
    /** The claim in words. */
    String describe(Plan plan);

    /** What was found instead, unless the claim holds. The plan has each node as it is configured now. */
    Optional<String> flaw(Plan plan, Map<String, NodeReport> reports);

    /** What is worth showing of a claim that holds. */
    default String evidence(Plan plan, Map<String, NodeReport> reports) {
        return "";
    }
}
