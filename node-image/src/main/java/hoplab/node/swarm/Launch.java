package hoplab.node.swarm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import hoplab.node.api.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A program to start in a node, as Docker would start it.
 *
 * @param env added to the container's variables
 * @param user as in a Dockerfile's USER; empty for root
 * @param folder empty to stay where the node is
 * @param terminal whether its standard input is a terminal, which it is to control
 */
public record Launch(List<String> command, Map<String, String> env, String user, String folder, boolean terminal) {
    static final Launch PLAIN = new Launch(List.of(), Map.of(), "", "", false);

    /** Runs {@link LaunchMain} in a JVM like this one. The user's image may have no shell, and no Java of its own. */
    public List<String> commandLine() throws IOException {
        List<String> line = new ArrayList<>(List.of(
                Files.readString(Path.of("/proc/self/cmdline"), ISO_8859_1).split("\0", -1)));
        line.removeLast();
        line.set(line.size() - 1, LaunchMain.class.getName());
        line.add(Json.ascii(this));
        return line;
    }
}
