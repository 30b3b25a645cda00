package hoplab.cli.runtime;

import hoplab.Internal;
import hoplab.cli.io.Interruption;
import hoplab.cli.io.Terminal;
import hoplab.cli.plan.Lab;
import hoplab.node.api.Faults;
import hoplab.node.api.HostNames;
import hoplab.node.api.NodeReport;
import hoplab.node.api.QuietCheck;
import hoplab.node.api.Request;
import hoplab.node.api.Settling;
import hoplab.node.api.Unsettled;
import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A lab whose nodes each have a container, so that no process sees all of them. */
@Internal
public abstract class ContainerLab implements RemoteLab {
    protected final Lab lab;
    protected final Terminal terminal;
    protected final Interruption interruption;

    protected ContainerLab(Lab lab, Terminal terminal, Interruption interruption) {
        this.lab = lab;
        this.terminal = terminal;
        this.interruption = interruption;
    }

    @Override
    public Lab lab() {
        return lab;
    }

    @Override
    public Interruption interruption() {
        return interruption;
    }

    /** A node whose container has restarted has forgotten them, so the latest copy counts. */
    @Override
    public Faults faults() {
        return latest(copiesOfFaults());
    }

    protected Collection<Faults> copiesOfFaults() {
        return askAll(Request.Verb.FAULTS, _ -> List.of(), Faults.class).values();
    }

    protected static Faults latest(Collection<Faults> copies) {
        return copies.stream().max(Comparator.comparingLong(Faults::version)).orElse(Faults.NONE);
    }

    @Override
    public void apply(Faults faults) {
        ask(
                lab.plan().nodes().stream()
                        .map(node -> Request.faults(node.name(), faults))
                        .toList(),
                Faults.class);
    }

    /** Tells every node the faults in force. */
    public void renewFaults() {
        Faults faults = faults();
        if (faults.version() > 0) {
            apply(faults);
        }
    }

    @Override
    public void awaitSettled(Duration limit) {
        QuietCheck quiet = new QuietCheck();
        Faults faults = faults();
        new SettleWait(lab, limit, terminal, interruption).inRealTime(() -> {
            Map<String, NodeReport> reports = observe(NodeReport.Detail.ALL);
            Optional<Unsettled> unsettled =
                    pendingChange().or(() -> Settling.check(lab.plan().nodes(), reports, faults));
            Map<String, Long> revisions = new HashMap<>();
            reports.forEach((node, report) -> revisions.put(
                    node, report.router() == null ? 0 : report.router().revision()));
            boolean confirmed = quiet.isQuiet(unsettled.isPresent(), () -> revisions);
            return unsettled.or(() -> confirmed ? Optional.empty() : Optional.of(Unsettled.CHANGING));
        });
    }

    /** Containers cannot ask each other. Once any address has changed, all are told, for the shells that are open in them. */
    protected void shareNames(String entered) {
        HostNames names = HostNames.of(configured().plan().nodes());
        boolean asPlanned = names.equals(HostNames.of(lab.plan().nodes()));
        ask(
                lab.plan().nodes().stream()
                        .filter(node -> !asPlanned || node.name().equals(entered))
                        .map(node -> new Request(Request.Verb.NAMES, node.name(), List.of(names.line())))
                        .toList(),
                HostNames.class);
    }
}
