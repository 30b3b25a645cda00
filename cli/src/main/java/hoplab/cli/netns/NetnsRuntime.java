package hoplab.cli.netns;

import static java.util.Objects.requireNonNullElse;

import hoplab.cli.io.Failure;
import hoplab.cli.io.Interruption;
import hoplab.cli.io.StateFolder;
import hoplab.cli.io.Terminal;
import hoplab.cli.io.TextFiles;
import hoplab.cli.plan.Lab;
import hoplab.cli.plan.Names;
import hoplab.cli.runtime.LabEntry;
import hoplab.cli.runtime.LabRuntime;
import hoplab.cli.runtime.RunningLab;
import hoplab.node.api.ControlClient;
import hoplab.node.api.Json;
import hoplab.node.api.Request;
import hoplab.node.api.Secrets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** Runs each lab as one background process in namespaces of its own. */
public final class NetnsRuntime implements LabRuntime {
    private static final long POLL_MILLIS = 5;
    private static final long STOP_PATIENCE_NANOS = 20_000_000_000L;

    private final StateFolder state;
    private final Terminal terminal;
    private final Interruption interruption;

    public NetnsRuntime(StateFolder state, Terminal terminal, Interruption interruption) {
        this.state = state;
        this.terminal = terminal;
        this.interruption = interruption;
    }

    /** Why this user cannot start labs in namespaces here, if so. */
    public static Optional<String> obstacle() {
        return Namespaces.obstacle();
    }

    @Override
    public String location() {
        return "in Linux namespaces";
    }

    @Override
    public boolean outlivesCommand() {
        return true;
    }

    /** Also clears away the files of labs whose process has died. */
    @Override
    public List<LabEntry> list() {
        List<LabEntry> labs = new ArrayList<>();
        String[] names = state.path().toFile().list((_, name) -> name.endsWith(LabFolder.ENDING));
        for (String name : new TreeSet<>(names == null ? List.of() : List.of(names))) {
            LabFolder folder = new LabFolder(state.path().resolve(name));
            folder.owner()
                    .ifPresentOrElse(
                            owner -> labs.add(new LabEntry(
                                    requireNonNullElse(owner.name(), folder.name()),
                                    Path.of(owner.file()),
                                    owner.nodes(),
                                    owner.nodes())),
                            () -> state.tryLock(folder.name()).ifPresent(unlock -> {
                                if (folder.owner().isEmpty() && folder.isOurs()) {
                                    folder.remove();
                                }
                                unlock.run();
                            }));
        }
        return labs;
    }

    @Override
    public RunningLab up(Lab lab, Consumer<RunningLab> finish) {
        LabFolder folder = folderOf(lab.name());
        Optional<LabFolder.Owner> owner = folder.owner();
        if (owner.isPresent() && !folder.plan().equals(lab.plan())) {
            throw LabRuntime.nameTaken(lab, Path.of(owner.get().file()));
        }
        NetnsLab running = owner.isPresent() ? connect(lab, folder) : start(lab, folder);
        try {
            if (owner.isPresent()) {
                if (running.hasOtherKeysThan(lab.secrets())) {
                    throw LabRuntime.nameTaken(lab, Path.of(owner.get().file()));
                }
                running.repair();
            }
            finish.accept(running);
            return running;
        } catch (RuntimeException e) {
            running.close();
            if (owner.isEmpty()) {
                down(lab.name());
            }
            throw e;
        }
    }

    @Override
    public RunningLab attach(String name) {
        LabFolder folder = folderOf(name);
        LabFolder.Owner owner = folder.owner().orElseThrow(() -> Failure.environment(name + " has just stopped"));
        return connect(new Lab(folder.plan(), Path.of(owner.file()), null), folder);
    }

    @Override
    public void down(String name) {
        LabFolder folder = folderOf(name);
        Optional<LabFolder.Owner> owner = folder.owner();
        owner.ifPresent(process -> stop(folder, process));
        if (owner.isPresent() || folder.isOurs()) {
            folder.remove();
        }
    }

    @Override
    public void requireReplaceable(Lab next) {
        Requirements.check(next.plan(), folderOf(next.name()));
    }

    @Override
    public void close() {}

    private NetnsLab start(Lab lab, LabFolder folder) {
        requireReplaceable(lab);
        if (Files.exists(folder.path()) && !folder.isOurs()) {
            throw Failure.environment(
                    folder.path() + " is in the way, and is not Hoplab's: set HOPLAB_STATE_DIR to another folder");
        }
        folder.remove();
        TextFiles.write(folder.planFile(), Json.compact(lab.plan()));
        if (!lab.requireSecrets().texts().isEmpty()) {
            TextFiles.write(folder.path().resolve(Secrets.FILE_NAME), Json.compact(lab.secrets()));
        }
        Optional<ProcessHandle> parent = Optional.empty();
        try {
            parent = ProcessHandle.of(Namespaces.startLabProcess(folder, lab.recorded()));
            return new NetnsLab(lab, folder, awaitSocket(parent, lab, folder), terminal, interruption);
        } catch (IOException | Failure e) {
            // The lab's process dies with its parent.
            parent.ifPresent(ProcessHandle::destroyForcibly);
            folder.remove();
            throw e instanceof Failure failure
                    ? failure
                    : Failure.environment("cannot start " + lab.name() + ": " + e.getMessage());
        }
    }

    /** Records the lab's process as soon as it exists, so that `lab down` finds it even if this command is killed. */
    private ControlClient awaitSocket(Optional<ProcessHandle> parent, Lab lab, LabFolder folder) {
        for (boolean claimed = false;
                parent.isPresent() && LabFolder.startTicks(parent.get().pid()).isPresent();
                interruption.pause(POLL_MILLIS)) {
            Optional<ProcessHandle> child =
                    claimed ? Optional.empty() : parent.get().children().findFirst();
            if (child.isPresent()) {
                folder.claim(child.get().pid(), lab);
                claimed = true;
            }
            try {
                if (claimed && Files.exists(folder.socket())) {
                    return new ControlClient(folder.socket());
                }
            } catch (IOException _) {
                // The socket is there a moment before it listens.
            }
            terminal.progress("Making namespaces and links");
        }
        throw Failure.environment("cannot start " + lab.name() + " in namespaces: " + folder.lastWords());
    }

    private NetnsLab connect(Lab lab, LabFolder folder) {
        while (true) {
            try {
                return new NetnsLab(lab, folder, new ControlClient(folder.socket()), terminal, interruption);
            } catch (IOException e) {
                boolean stillStarting =
                        !Files.exists(folder.socket()) && folder.owner().isPresent();
                if (!stillStarting) {
                    throw Failure.environment("reach the process of " + lab.name(), e);
                }
                interruption.pause(POLL_MILLIS);
            }
        }
    }

    /** Asking is much quicker than killing, since the process closes its sockets side by side. */
    private void stop(LabFolder folder, LabFolder.Owner owner) {
        long killAt = System.nanoTime();
        try (ControlClient control = new ControlClient(folder.socket())) {
            control.tell(Request.of(Request.Verb.STOP));
            killAt += STOP_PATIENCE_NANOS;
        } catch (IOException _) {
            // It is still starting, or no longer listens.
        }
        while (LabFolder.lives(owner)) {
            if (System.nanoTime() - killAt >= 0) {
                ProcessHandle.of(owner.pid()).ifPresent(ProcessHandle::destroyForcibly);
            }
            terminal.progress("Removing " + folder.name());
            LockSupport.parkNanos(POLL_MILLIS * 1_000_000);
        }
    }

    private LabFolder folderOf(String name) {
        return new LabFolder(state.path().resolve(Names.safe(name) + LabFolder.ENDING));
    }
}
