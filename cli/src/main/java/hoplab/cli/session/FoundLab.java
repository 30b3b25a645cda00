package hoplab.cli.session;

import hoplab.cli.plan.Lab;
import hoplab.cli.runtime.LabEntry;
import hoplab.cli.runtime.LabRuntime;
import hoplab.cli.runtime.RunningLab;
import java.util.ArrayList;
import java.util.List;

/** A running lab, and where it runs. */
public record FoundLab(LabRuntime runtime, LabEntry entry) {
    public static List<FoundLab> all(Session session) {
        List<FoundLab> labs = new ArrayList<>();
        for (LabRuntime runtime : session.lastingRuntimes()) {
            runtime.list().forEach(entry -> labs.add(new FoundLab(runtime, entry)));
        }
        return labs;
    }

    public String name() {
        return entry.name();
    }

    public RunningLab attach() {
        return runtime.attach(name());
    }

    public Lab lab() {
        try (RunningLab running = attach()) {
            return running.lab();
        }
    }
}
