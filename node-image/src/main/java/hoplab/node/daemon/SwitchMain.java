package hoplab.node.daemon;

import hoplab.node.api.Wire;
import hoplab.node.linux.LinuxException;
import hoplab.node.linux.Switchboard;
import java.util.Map;

/** Runs in the switch container of a directly wired lab, and makes the wires that its arguments name. */
final class SwitchMain {
    private SwitchMain() {}

    static void main(String[] arguments) {
        try {
            Switchboard switchboard = new Switchboard();
            for (String argument : arguments) {
                Map.Entry<Wire, Integer> order = Wire.parseArgument(argument);
                switchboard.connect(order.getKey(), Switchboard.Destination.ofProcess(order.getValue()));
            }
        } catch (LinuxException e) {
            System.err.println(e.getMessage());
            System.exit(Daemon.ENVIRONMENT_FAILED);
        }
    }
}
