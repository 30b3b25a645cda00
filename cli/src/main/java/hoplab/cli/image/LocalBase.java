package hoplab.cli.image;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import hoplab.cli.io.Failure;
import hoplab.cli.io.Platform;
import hoplab.cli.io.Terminal;
import hoplab.node.peers.Suite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A root file system for nodes, put together from this machine's JDK and tools, for where no image can be pulled. */
final class LocalBase {
    private static final List<String> PROMISED_TOOLS = List.of("sh", "ip", "ping", "traceroute", "tcpdump");
    private static final List<String> EXTRA_TOOLS = List.of("busybox", "bash", "ss", "nc", "socat", "iperf3");
    /** Taken from the machine only where BusyBox does not supply them. */
    private static final List<String> BASIC_TOOLS = List.of(
            "cat", "ls", "sleep", "head", "tail", "grep", "sed", "wc", "env", "rm", "mkdir", "mkfifo", "timeout", "ps",
            "setsid", "touch", "cp");

    private static final List<String> DATA_FILES = List.of("/etc/ld.so.cache", "/etc/protocols", "/etc/services");
    private static final Pattern LIBRARY =
            Pattern.compile("^\\s+(?:\\S+ => )?(/.*) \\(0x\\p{XDigit}+\\)$", Pattern.MULTILINE);

    private static final Path JAVA_HOME = Path.of(System.getProperty("java.home"));
    private static final Path JLINK = JAVA_HOME.resolve("bin/jlink");

    private final Map<String, Path> tools = new TreeMap<>();

    /** An ordinary user's PATH lacks the folders that hold ip and tcpdump on some systems. */
    static LocalBase ofThisMachine(List<Suite> suites) {
        LocalBase base = new LocalBase(
                List.of((System.getenv().getOrDefault("PATH", "") + ":/usr/sbin:/sbin:/bin").split(":", -1)));
        for (Suite suite : suites) {
            for (String program : suite.programs()) {
                base.tools.put(
                        program,
                        suite.find(program)
                                .orElseThrow(() -> Failure.environment("a node image from this machine needs " + program
                                        + ": sudo apt install " + suite.debianPackage())));
            }
            suite.optionalPrograms()
                    .forEach(program -> suite.find(program).ifPresent(file -> base.tools.put(program, file)));
        }
        if (!suites.isEmpty()) {
            // The base's etc/pam.d/frr names it.
            Stream.of(
                            "/usr/lib/" + System.getProperty("os.arch").replace("amd64", "x86_64") + "-linux-gnu",
                            "/usr/lib64",
                            "/usr/lib")
                    .map(folder -> Path.of(folder, "security/pam_permit.so"))
                    .filter(Files::exists)
                    .findFirst()
                    .ifPresent(module -> base.tools.put("/usr/lib/pam_permit.so", module));
        }
        return base;
    }

    LocalBase(List<String> folders) {
        if (!Platform.isLinux()) {
            throw Failure.environment("a local base for the node image can be made only on Linux");
        }

        Stream.concat(PROMISED_TOOLS.stream(), EXTRA_TOOLS.stream()).forEach(tool -> find(tool, folders));
        if (!tools.containsKey("busybox")) {
            BASIC_TOOLS.forEach(tool -> find(tool, folders));
        }
    }

    /** Changes when the JDK or a tool does. */
    String fingerprint() throws IOException {
        StringBuilder text = new StringBuilder(
                System.getProperty("java.vendor") + " " + Runtime.version() + (Files.exists(JLINK) ? "" : " whole"));
        for (Map.Entry<String, Path> tool : tools.entrySet()) {
            text.append(' ')
                    .append(tool.getKey())
                    .append(Files.size(tool.getValue()))
                    .append('@')
                    .append(Files.getLastModifiedTime(tool.getValue()).toMillis());
        }
        return text.toString();
    }

    void assemble(Path root, Terminal terminal) throws IOException {
        terminal.progress("Linking a small Java runtime");
        Path java = root.resolve("opt/java/openjdk");
        if (Files.exists(JLINK)) {
            run(
                    List.of(
                            JLINK.toString(),
                            "--add-modules",
                            "java.base",
                            "--no-header-files",
                            "--no-man-pages",
                            "--output",
                            java.toString()),
                    true);
        } else {
            copyOwnRuntime(java);
        }
        terminal.progress("Copying tools and their libraries");
        Path bin = root.resolve("usr/bin");
        for (Map.Entry<String, Path> tool : tools.entrySet()) {
            // Daemons keep their whole paths.
            copy(
                    tool.getValue(),
                    tool.getKey().startsWith("/")
                            ? root.resolve(tool.getKey().substring(1))
                            : bin.resolve(tool.getKey()));
        }
        copyLibraries(root, List.of(root.resolve("usr"), java));
        for (String file : DATA_FILES) {
            if (Files.isReadable(Path.of(file))) {
                copy(Path.of(file), root.resolve(file.substring(1)));
            }
        }
        linkApplets(bin);
        Files.createSymbolicLink(root.resolve("bin"), Path.of("usr/bin"));
        Files.createDirectories(root.resolve("tmp"));
        for (String tool : PROMISED_TOOLS) {
            if (!Files.exists(bin.resolve(tool))) {
                terminal.notice(
                        "warning: " + tool + " is not installed on this machine, so the nodes will not have it");
            }
        }
    }

    /** Copies the content, never a link to it, and makes the folder. */
    static void copy(Path from, Path to) throws IOException {
        Files.createDirectories(requireNonNull(to.getParent()));
        Files.copy(from, to, StandardCopyOption.REPLACE_EXISTING);
    }

    /** That of a release has no jlink, and is small already. */
    private static void copyOwnRuntime(Path to) throws IOException {
        try (Stream<Path> tree = Files.walk(JAVA_HOME)) {
            for (Path file : tree.filter(Files::isRegularFile).toList()) {
                copy(file, to.resolve(JAVA_HOME.relativize(file)));
            }
        }
    }

    private void find(String tool, List<String> folders) {
        folders.stream()
                .filter(folder -> folder.startsWith("/"))
                .map(folder -> Path.of(folder, tool))
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file) && Files.isReadable(file))
                .findFirst()
                .ifPresent(file -> tools.put(tool, file));
    }

    private static void copyLibraries(Path root, List<Path> programFolders) throws IOException {
        List<String> ldd = new ArrayList<>(List.of("ldd"));
        for (Path folder : programFolders) {
            try (Stream<Path> tree = Files.walk(folder)) {
                tree.filter(file -> Files.isRegularFile(file)
                                && (Files.isExecutable(file) || file.toString().endsWith(".so")))
                        .forEach(file -> ldd.add(file.toString()));
            }
        }
        // ldd exits with 1 for a static program, and still lists the libraries of the others.
        Set<Path> libraries = LIBRARY.matcher(run(ldd, false))
                .results()
                .map(match -> Path.of(match.group(1)).normalize())
                .collect(Collectors.toSet());
        for (Path library : libraries) {
            if (!library.startsWith(root.toRealPath())) {
                copy(library, root.resolve(library.toString().substring(1)));
            }
        }
    }

    private void linkApplets(Path bin) throws IOException {
        Path busybox = tools.get("busybox");
        if (busybox == null) {
            return;
        }
        for (String applet :
                run(List.of(busybox.toString(), "--list"), true).lines().toList()) {
            if (!Files.exists(bin.resolve(applet))) {
                Files.createSymbolicLink(bin.resolve(applet), Path.of("busybox"));
            }
        }
    }

    private static String run(List<String> command, boolean mustSucceed) throws IOException {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.onExit().join().exitValue() != 0 && mustSucceed) {
            throw new IOException(command.getFirst() + " failed: " + output.strip());
        }
        return output;
    }
}
