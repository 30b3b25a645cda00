package hoplab.cli.plan;

import hoplab.Internal;
import hoplab.router.RouterConfig;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What makes a lab an exercise.
 *
 * @param edit the nodes that a student may configure
 * @param withoutConfig the settings of each router that has a {@code config}, from its other keys alone
 * @param automaticGateways the hosts that take the first router in their subnet as their gateway
 */
@Internal
public record Exercise(
        String task, List<String> edit, Map<String, RouterConfig> withoutConfig, Set<String> automaticGateways) {}
