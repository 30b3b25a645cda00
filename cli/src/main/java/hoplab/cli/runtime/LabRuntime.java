package hoplab.cli.runtime;

import hoplab.cli.plan.Lab;
import java.util.List;
import java.util.function.Consumer;

/** A place where labs run. */
public interface LabRuntime extends AutoCloseable {
    /** Completes "running ...". */
    String location();

    /** Whether its labs go on after this process ends. */
    boolean outlivesCommand();

    /** The labs of which any part exists, by name. */
    List<LabEntry> list();

    /**
     * Builds what is missing of the lab, and passes it to {@code finish}. If either fails, it removes what this call
     * made, and only that.
     */
    RunningLab up(Lab lab, Consumer<RunningLab> finish);

    /** Connects to a lab that {@link #list} shows. */
    RunningLab attach(String name);

    /** Removes every part of the lab. */
    void down(String name);

    @Override
    void close();
}
