package hoplab.cli.netns;

import hoplab.cli.io.Failure;
import hoplab.cli.io.Platform;
import hoplab.cli.io.TextFiles;
import hoplab.cli.plan.Lab;
import hoplab.cli.plan.Plan;
import hoplab.node.api.Json;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files of one lab in namespaces. They mean something only while its process lives. */
record LabFolder(Path path) {
    /** The process is known by its start too, since its id may be given to another. */
    record Owner(
            long pid,
            long startedAtTicks,
            String file,
            int nodes,
            @Nullable String name) {}

    static final String ENDING = ".lab";

    private static final int START_TIME_FIELD = 19;

    /** The safe form of the lab's name. */
    String name() {
        String folder = String.valueOf(path.getFileName());
        return folder.substring(0, folder.length() - ENDING.length());
    }

    Path socket() {
        return path.resolve("socket");
    }

    Path planFile() {
        return path.resolve("plan.json");
    }

    /** Where the daemons of the node with that place in the plan run. */
    Path ofNode(int number) {
        return path.resolve(Integer.toString(number));
    }

    Path log() {
        return path.resolve("log");
    }

    void claim(long pid, Lab lab) {
        Owner owner = new Owner(
                pid,
                startTicks(pid).orElse(-1),
                lab.file().toString(),
                lab.plan().nodes().size(),
                lab.name());
        TextFiles.write(path.resolve("owner.json"), Json.compact(owner));
    }

    /** Nothing once the process has died. */
    Optional<Owner> owner() {
        try {
            return Optional.of(Json.read(Files.readString(path.resolve("owner.json")), Owner.class))
                    .filter(LabFolder::lives);
        } catch (IOException | IllegalArgumentException _) {
            return Optional.empty();
        }
    }

    Plan plan() {
        return Json.read(planJson(), Plan.class);
    }

    String planJson() {
        try {
            return Files.readString(planFile());
        } catch (IOException e) {
            throw Failure.environment("read " + planFile(), e);
        }
    }

    /** The last thing that the process said. */
    String lastWords() {
        try {
            List<String> lines = Files.readAllLines(log()).stream()
                    // The frames of a stack trace would push its cause out.
                    .filter(line -> !line.startsWith("\t"))
                    .toList();
            return lines.isEmpty()
                    ? "it left no message"
                    : String.join("\n", lines.subList(Math.max(0, lines.size() - 5), lines.size()));
        } catch (IOException _) {
            return "it left no log";
        }
    }

    /** HOPLAB_STATE_DIR may be a folder that holds other things too. */
    boolean isOurs() {
        String[] names = path.toFile().list();
        return names != null
                && Stream.of(names)
                        .allMatch(name ->
                                name.matches("socket|new|log|hosts|\\d+|\\.?(plan|owner|keys)\\.json(\\.\\d+)?"));
    }

    void remove() {
        if (Files.exists(planFile()) && !Files.exists(path.resolve("owner.json"))) {
            endUnclaimed();
        }
        try {
            Platform.deleteTree(path);
        } catch (IOException e) {
            throw Failure.environment("remove " + path, e);
        }
    }

    /** A command that was killed just after it had started the lab's process did not get to record it. */
    private void endUnclaimed() {
        String ending = planFile() + " " + socket();
        ProcessHandle.allProcesses()
                .filter(process -> process.info().commandLine().orElse("").endsWith(ending))
                .forEach(ProcessHandle::destroyForcibly);
    }

    static boolean lives(Owner owner) {
        return startTicks(owner.pid).equals(OptionalLong.of(owner.startedAtTicks));
    }

    /** Nothing for a process that has ended. Unlike the start time that Java reports, it ignores the clock being set. */
    static OptionalLong startTicks(long pid) {
        List<String> fields = statFields(pid);
        boolean ended = fields.isEmpty()
                || (fields.getFirst().equals("Z")
                        && fields.get(START_TIME_FIELD - 2).equals("1"));
        return ended ? OptionalLong.empty() : OptionalLong.of(Long.parseLong(fields.get(START_TIME_FIELD)));
    }

    /** As after SIGSTOP. */
    static boolean isSuspended(Owner owner) {
        return statFields(owner.pid).indexOf("T") == 0;
    }

    /** Those after the process's name, starting with its state; none once it has gone. */
    private static List<String> statFields(long pid) {
        try {
            String stat = Files.readString(Path.of("/proc/" + pid + "/stat"), StandardCharsets.ISO_8859_1);
            return List.of(stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1));
        } catch (IOException _) {
            return List.of();
        }
    }
}
