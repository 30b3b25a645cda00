package hoplab.cli.docker;

import hoplab.cli.io.Failure;
import hoplab.cli.io.Interruption;
import hoplab.cli.io.Terminal;
import hoplab.cli.plan.Lab;
import hoplab.cli.plan.Plan;
import hoplab.cli.runtime.LabEntry;
import hoplab.cli.runtime.LabRuntime;
import hoplab.cli.runtime.RunningLab;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Runs labs on a Docker engine. */
public final class DockerRuntime implements LabRuntime {
    private final Engine engine;
    private final Terminal terminal;
    private final Interruption interruption;

    public DockerRuntime(Map<String, String> environment, Terminal terminal, Interruption interruption)
            throws NoEngineException {
        new EngineHints(environment).failIfCertainlyAbsent();
        this.engine = Engine.connect(environment);
        this.terminal = terminal;
        this.interruption = interruption;
    }

    @Override
    public String location() {
        return "in Docker (" + engine.address() + ")";
    }

    @Override
    public boolean outlivesCommand() {
        return true;
    }

    @Override
    public List<LabEntry> list() {
        List<LabEntry> labs = new ArrayList<>();
        Inventory.labelled(engine, Labels.LAB)
                .byLab()
                .forEach((name, parts) -> labs.add(new LabEntry(
                        name,
                        parts.file(),
                        (int) parts.containers().stream()
                                .filter(container -> Inventory.isRunning(container)
                                        && container.getLabels().containsKey(Labels.NODE))
                                .count(),
                        parts.plan()
                                .map(plan -> plan.nodes().size())
                                .orElse(parts.containers().size()))));
        return labs;
    }

    @Override
    public RunningLab up(Lab lab, Consumer<RunningLab> finish) {
        Deployment deployment = new Deployment(engine, lab, terminal, interruption);
        DockerLab running = new DockerLab(engine, lab, terminal, interruption);
        try {
            deployment.deploy(running);
            running.requireAllNodes();
            finish.accept(running);
            running.requireAllNodes();
            return running;
        } catch (RuntimeException e) {
            running.close();
            try {
                deployment.undo();
            } catch (Failure undoing) {
                terminal.notice(undoing.getMessage() + "\nRun `lab down " + lab.name() + "` to remove what is left.");
            }
            throw e;
        }
    }

    @Override
    public RunningLab attach(String name) {
        Inventory parts = Inventory.ofLab(engine, name);
        Plan plan = parts.plan()
                .orElseThrow(() -> Failure.environment("no container of " + name
                        + " says what the lab is: run `lab up` on its file, or `lab down " + name + "`"));
        return new DockerLab(engine, new Lab(plan, parts.file(), null), terminal, interruption);
    }

    @Override
    public void down(String name) {
        terminal.progress("Removing " + name);
        Inventory.ofLab(engine, name).removeAll(engine);
    }

    @Override
    public void close() {
        engine.close();
    }

    Engine engine() {
        return engine;
    }
}
