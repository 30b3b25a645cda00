package hoplab.cli.sim;

import static java.util.Objects.requireNonNull;

import hoplab.cli.io.Interruption;
import hoplab.cli.io.Terminal;
import hoplab.cli.plan.Lab;
import hoplab.cli.runtime.LabEntry;
import hoplab.cli.runtime.LabRuntime;
import hoplab.cli.runtime.RunningLab;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;

/** Holds labs for as long as this process lives. */
public final class SimRuntime implements LabRuntime {
    private final ToLongFunction<Lab> seeds;
    private final Terminal terminal;
    private final Interruption interruption;
    private final Map<String, SimLab> labs = new TreeMap<>();

    public SimRuntime(long seed, Terminal terminal, Interruption interruption) {
        this(_ -> seed, terminal, interruption);
    }

    public SimRuntime(ToLongFunction<Lab> seeds, Terminal terminal, Interruption interruption) {
        this.terminal = terminal;
        this.seeds = seeds;
        this.interruption = interruption;
    }

    @Override
    public String location() {
        return "in virtual time";
    }

    @Override
    public boolean outlivesCommand() {
        return false;
    }

    @Override
    public List<LabEntry> list() {
        return labs.values().stream()
                .map(SimLab::lab)
                .map(lab -> new LabEntry(
                        lab.name(),
                        lab.file(),
                        lab.plan().nodes().size(),
                        lab.plan().nodes().size()))
                .toList();
    }

    @Override
    public RunningLab up(Lab lab, Consumer<RunningLab> finish) {
        SimLab running = labs.get(lab.name());
        if (running == null) {
            running = new SimLab(lab, seeds.applyAsLong(lab), null, terminal, interruption);
        }
        finish.accept(running);
        labs.put(lab.name(), running);
        return running;
    }

    @Override
    public RunningLab attach(String name) {
        return requireNonNull(labs.get(name));
    }

    @Override
    public void down(String name) {
        labs.remove(name);
    }

    @Override
    public void close() {
        labs.clear();
    }
}
