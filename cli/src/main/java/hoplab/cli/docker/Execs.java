package hoplab.cli.docker;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.dockerjava.api.model.Frame;
import hoplab.cli.io.Failure;
import hoplab.cli.io.Interruption;
import hoplab.cli.io.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Runs commands in a container. */
record Execs(Engine engine, String container) {
    /** On this process's streams. That is left to the docker command, which knows raw terminals and window sizes. */
    int attached(List<String> command) {
        List<String> line = new ArrayList<>(List.of("exec", Terminal.isInteractive() ? "-it" : "-i", container));
        line.addAll(command);
        try {
            return engine.command(line).inheritIO().start().onExit().join().exitValue();
        } catch (IOException _) {
            throw Failure.environment("`lab exec` needs the docker command, which is not on the PATH");
        }
    }

    /** With no input. Gives what the command has printed, if it fails. */
    Optional<String> failure(String action, List<String> command, Interruption interruption) {
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        return engine.get(action, docker -> {
            String exec = docker.execCreateCmd(container)
                    .withCmd(command.toArray(String[]::new))
                    .withAttachStdout(true)
                    .withAttachStderr(true)
                    .exec()
                    .getId();
            docker.execStartCmd(exec)
                    .exec(new EngineStream<Frame>(frame -> output.writeBytes(frame.getPayload())))
                    .await(interruption);
            Long exitCode = docker.inspectExecCmd(exec).exec().getExitCodeLong();
            boolean failed = exitCode == null ? output.size() > 0 : exitCode != 0;
            return failed ? Optional.of(output.toString(UTF_8).strip()) : Optional.empty();
        });
    }
}
