package hoplab.cli.view;

import static java.util.Objects.requireNonNullElse;

import hoplab.cli.runtime.RemoteLab;
import hoplab.cli.runtime.RunningLab;
import hoplab.cli.sim.SimLab;
import hoplab.node.api.HostNames;
import hoplab.node.api.Request;
import hoplab.node.console.NodeLink;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** Carries a terminal's requests to its node. Closing it does nothing, since the terminal keeps it between commands. */
record TerminalLink(Recording recording, RunningLab lab, String node) implements NodeLink {
    @Override
    public <T> T ask(Request.Verb verb, List<String> arguments, Class<T> answer) throws IOException {
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException();
        }
        Request request = new Request(verb, node, arguments);
        return lab instanceof SimLab virtual
                ? answer.cast(askVirtual(virtual, request))
                : askReal((RemoteLab) lab, request, answer);
    }

    @Override
    public void pause(long millis) {
        if (lab instanceof SimLab) {
            synchronized (recording) {
                lab.pass(millis);
            }
        }
        // Also in virtual time, so that a long ping can be read and interrupted.
        NodeLink.super.pause(millis);
    }

    @Override
    public void close() {}

    private Object askVirtual(SimLab virtual, Request request) {
        synchronized (recording) {
            if (virtual.faults().stopped().contains(node)) {
                throw new IllegalArgumentException(node + " is stopped: the Start button starts it");
            }
            return request.verb() == Request.Verb.NAMES ? names() : noted(request, virtual.answer(request));
        }
    }

    /** On a thread of its own, since an interrupt would close the connection. */
    private <T> T askReal(RemoteLab real, Request request, Class<T> answer) throws IOException {
        FutureTask<T> task = new FutureTask<>(() -> request.verb() == Request.Verb.NAMES
                ? answer.cast(names())
                : noted(request, real.askOne(request, answer)));
        Thread.startVirtualThread(task);
        try {
            return task.get();
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        } catch (ExecutionException e) {
            throw new IllegalArgumentException(
                    requireNonNullElse(e.getCause(), e).getMessage(), e);
        }
    }

    /** A container knows only the addresses that the other nodes had at the start. */
    private HostNames names() {
        synchronized (recording) {
            return HostNames.of(recording.expectations.latest().nodes());
        }
    }

    private <T> T noted(Request request, T answer) {
        if (request.verb() == Request.Verb.CHANGE || request.verb() == Request.Verb.CONFIGURE) {
            recording.noteCommand();
        }
        return answer;
    }
}
