package hoplab.cli.docker;

import hoplab.cli.io.Terminal;
import hoplab.cli.plan.Lab;
import hoplab.cli.warmup.DockerWarmup;
import java.io.IOException;
import java.nio.file.Path;

/** @deprecated the launcher warms up the Docker client by itself */
@Deprecated
public final class DockerRehearsal {
    private DockerRehearsal() {}

    public static void run(Lab lab, Path scratch, Terminal terminal) throws IOException {
        DockerWarmup.run(lab, scratch, terminal);
    }
}
