package hoplab.cli.netns;

import static java.nio.charset.StandardCharsets.UTF_8;

import hoplab.cli.io.Failure;
import hoplab.cli.io.Installation;
import hoplab.cli.io.Platform;
import hoplab.cli.plan.Names;
import hoplab.node.api.CapturedFrame;
import hoplab.node.api.HostNames;
import hoplab.node.api.NodeShell;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The util-linux commands that make and enter a lab's namespaces. A JVM has too many threads to do so itself. */
final class Namespaces {
    /** The name of the lab process's class in the node module, which the CLI never loads. */
    private static final String LAB_PROCESS = "hoplab.node.daemon.NamespaceLab";

    private Namespaces() {}

    /** Why this user cannot run labs in namespaces here, if so. */
    static Optional<String> obstacle() {
        if (!Platform.isLinux()) {
            return Optional.of("they need Linux");
        }
        try {
            Process probe = new ProcessBuilder(isolated(List.of("true")))
                    .redirectErrorStream(true)
                    .start();
            String complaint = new String(probe.getInputStream().readAllBytes(), UTF_8).strip();
            return probe.onExit().join().exitValue() == 0 ? Optional.empty() : Optional.of(complaint);
        } catch (IOException _) {
            return Optional.of("they need setsid and unshare, from util-linux");
        }
    }

    /**
     * Returns the id of the parent of the lab's process. That process is the first of a PID namespace, so whatever was
     * started in its nodes ends with it.
     */
    static long startLabProcess(LabFolder folder, boolean recorded) throws IOException {
        List<String> java = new ArrayList<>(List.of(java(), "@" + Installation.file("cli/jvm.options")));
        java.addAll(classOptions());
        java.addAll(List.of(
                "-XX:+ExitOnOutOfMemoryError",
                "-XX:MaxRAMPercentage=75",
                "-XX:TrimNativeHeapInterval=30000",
                LAB_PROCESS,
                folder.planFile().toString(),
                folder.socket().toString()));
        // Through a shell, because a JVM that has a child waits 300 ms when it exits.
        List<String> line = new ArrayList<>(List.of(
                "sh",
                "-c",
                "\"$@\" </dev/null >\"$0\" 2>&1 & echo $!",
                folder.log().toString()));
        line.addAll(isolated(java));
        ProcessBuilder builder =
                new ProcessBuilder(line).directory(folder.path().toFile());
        if (recorded) {
            builder.environment().put(CapturedFrame.RECORD_VARIABLE, "1");
        }
        Process shell = builder.start();
        String pid = new String(shell.getInputStream().readAllBytes(), UTF_8).strip();
        shell.onExit().join();
        return Long.parseLong(pid);
    }

    /** Sends SIGCONT, which Java cannot. The shell's own kill needs no other package. */
    static void resume(long pid) {
        try {
            new ProcessBuilder("sh", "-c", "kill -CONT " + pid).start().onExit().join();
        } catch (IOException e) {
            throw Failure.environment("resume the process " + pid, e);
        }
    }

    static ProcessBuilder inNode(long labPid, int descriptor, String node, Path socket, List<String> command) {
        List<String> line = new ArrayList<>(List.of("nsenter", "--target", Long.toString(labPid)));
        if (Platform.uid() != 0) {
            line.addAll(List.of("--user", "--preserve-credentials"));
        }
        line.addAll(List.of(
                "--pid",
                "--mount",
                "--net=/proc/" + labPid + "/fd/" + descriptor,
                "--",
                "unshare",
                "--uts",
                "--mount",
                "--propagation",
                "slave",
                "sh",
                "-c"));
        line.add(NodeShell.MOUNT_SYSFS + "; mount -n --bind \"${HOPLAB_SOCKET%/*}/" + HostNames.FILE_NAME
                + "\" /etc/hosts 2>/dev/null; hostname \"$0\" 2>/dev/null; cd \"$1\" 2>/dev/null; shift; exec \"$@\"");
        line.addAll(List.of(Names.safe(node), Path.of("").toAbsolutePath().toString()));
        line.addAll(command);
        ProcessBuilder process = new ProcessBuilder(line);
        Map<String, String> variables = process.environment();
        variables.put("HOPLAB_NODE", node);
        variables.put("HOPLAB_SOCKET", socket.toString());
        variables.put("HOPLAB_JAVA", java());
        variables.put("HOPLAB_CACHES", Installation.caches().toString());
        variables.put(
                "PATH",
                Installation.file("cli/bin") + ":" + variables.getOrDefault("PATH", "/usr/bin:/bin")
                        + ":/usr/sbin:/sbin");
        return process;
    }

    private static List<String> isolated(List<String> command) {
        List<String> line = new ArrayList<>(List.of("setsid", "--wait", "unshare"));
        if (Platform.uid() != 0) {
            line.addAll(List.of("--user", "--map-root-user"));
        }
        line.addAll(
                List.of("--net", "--pid", "--fork", "--kill-child", "--mount-proc", "--propagation", "slave", "--"));
        line.addAll(command);
        return line;
    }

    private static List<String> classOptions() {
        String classPath = Stream.of("hoplab-node", "hoplab-router", "gson", "re2j")
                .map(name ->
                        Installation.file("cli/target/lib/" + name + ".jar").toString())
                .collect(Collectors.joining(":"));
        return List.of("-XX:AOTCache=" + Installation.caches().resolve("node.aot"), "-cp", classPath);
    }

    private static String java() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }
}
