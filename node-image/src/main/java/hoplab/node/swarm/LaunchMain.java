package hoplab.node.swarm;

import hoplab.node.api.Json;
import hoplab.node.linux.LinuxException;
import hoplab.node.linux.OwnProcess;
import java.io.IOException;
import java.nio.file.Path;

/** Becomes the program that its argument describes. The JDK cannot give a child a session, a terminal or a user. */
final class LaunchMain {
    /** As a shell's for a command that it cannot find. */
    private static final int NOT_STARTED = 127;

    private LaunchMain() {}

    static void main(String[] arguments) {
        Launch launch = Json.read(arguments[0], Launch.class);
        try {
            OwnProcess.startSession();
            if (launch.terminal()) {
                OwnProcess.takeTerminal();
                OwnProcess.setVariable("TERM", "xterm");
            }
            if (!launch.folder().isEmpty()) {
                OwnProcess.changeFolder(launch.folder());
            }
            if (!launch.user().isEmpty()) {
                Account account = Account.find(launch.user(), Path.of("/etc"));
                OwnProcess.setVariable("HOME", account.home());
                OwnProcess.changeUser(account.user(), account.group());
            }
            launch.env().forEach(OwnProcess::setVariable);
            OwnProcess.replaceWith(launch.command());
        } catch (LinuxException | IOException e) {
            System.err.println("error: " + e.getMessage());
            System.exit(NOT_STARTED);
        }
    }
}
