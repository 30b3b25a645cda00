package hoplab.cli.labfile;

import hoplab.cli.plan.Capacity;

/** Warns of a lab that passes a limit of Linux. */
final class SizeWarnings {
    private SizeWarnings() {}

    static void check(LabDraft lab) {
        lab.segments().forEach((name, members) -> {
            if (members.size() > Capacity.BRIDGE_PORTS) {
                members.get(Capacity.BRIDGE_PORTS).link().place().warning(Capacity.tooManyPorts(name, members.size()));
            }
        });
    }
}
