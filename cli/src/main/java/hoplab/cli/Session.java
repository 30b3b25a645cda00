package hoplab.cli;

import hoplab.cli.docker.DockerRuntime;
import hoplab.cli.docker.NoEngineException;
import hoplab.cli.io.Failure;
import hoplab.cli.io.Interruption;
import hoplab.cli.io.Terminal;
import hoplab.cli.plan.Lab;
import hoplab.cli.runtime.LabRuntime;
import hoplab.cli.sim.SimRuntime;
import org.jspecify.annotations.Nullable;

/** What one command works with: the terminal, and the runtime, which is chosen when it is first needed. */
final class Session implements AutoCloseable {
    private static final long DEFAULT_SEED = 1;

    private final Terminal terminal;
    private final Interruption interruption = new Interruption();
    private final @Nullable String wantedRuntime;
    private final @Nullable Long seed;
    private @Nullable LabRuntime runtime;
    private String whyNoEngine = "";

    Session(Terminal terminal, @Nullable String wantedRuntime, @Nullable Long seed) {
        this.terminal = terminal;
        this.wantedRuntime = wantedRuntime;
        this.seed = seed;
    }

    Terminal terminal() {
        return terminal;
    }

    Interruption interruption() {
        return interruption;
    }

    /** The runtime that was asked for; else Docker if an engine answers; else virtual time. */
    LabRuntime runtime() {
        if (runtime == null) {
            runtime = chooseRuntime();
        }
        return runtime;
    }

    /** For a command that makes no sense in virtual time. */
    LabRuntime lastingRuntime() {
        if (runtime().outlivesCommand()) {
            return runtime();
        }
        String advice = "`lab run`, `lab tables` and `lab diff` work in virtual time";
        throw wantedRuntime == null
                ? Failure.environment(whyNoEngine + ". Start Docker; until then, " + advice + ".")
                : Failure.badInput("a lab in virtual time ends with its command. Only " + advice + ".");
    }

    /** The one line that says where the lab runs. */
    void announce(Lab lab) {
        String where =
                lab.name() + " (" + lab.plan().summary() + ") runs " + runtime().location();
        terminal.notice(whyNoEngine.isEmpty() ? where : where + ", since " + whyNoEngine);
        if (seed != null && runtime().outlivesCommand()) {
            terminal.notice("warning: --seed has an effect only in virtual time (--runtime sim)");
        }
    }

    @Override
    public void close() {
        if (runtime != null) {
            runtime.close();
        }
    }

    private LabRuntime chooseRuntime() {
        if ("netns".equals(wantedRuntime)) {
            throw Failure.badInput("--runtime netns is not supported by this version of Hoplab: use docker or sim");
        }
        if (wantedRuntime == null || wantedRuntime.equals("docker")) {
            try {
                return new DockerRuntime(terminal, interruption);
            } catch (NoEngineException e) {
                whyNoEngine = "no Docker engine answers (" + e.getMessage() + ")";
                if (wantedRuntime != null) {
                    throw Failure.environment(whyNoEngine);
                }
            }
        } else if (!wantedRuntime.equals("sim")) {
            throw Failure.badInput("'" + wantedRuntime + "' is not a runtime: use docker or sim");
        }
        return new SimRuntime(seed == null ? DEFAULT_SEED : seed, interruption);
    }
}
