package hoplab.cli.swarm;

import hoplab.cli.docker.Labels;
import hoplab.cli.docker.SwarmImages;
import hoplab.cli.io.Interruption;
import hoplab.cli.io.Terminal;
import hoplab.cli.plan.Lab;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds out which machines can run the node image. A manager cannot list another machine's images. */
record ImageProbe(SwarmApi api, Lab lab, Terminal terminal, Interruption interruption) {
    private static final String TUN = "/dev/net/tun";
    private static final Duration PATIENCE = Duration.ofMinutes(10);
    private static final long POLL_MILLIS = 100;

    /** Has each machine open the TUN device in the image, and returns the tasks once they have ended. */
    List<Task> run(@Nullable String registry, List<Machine> machines) {
        SwarmImages images = api.engine().images();
        String image = images.publish(images.nodeImage(List.of()), registry);
        PartMaker maker = new PartMaker(api, lab, new LabParts(Map.of()), lab.name());
        maker.plan(image);
        String name = maker.name("_probe");
        Map<String, String> labels = maker.labels(LabParts.ROLE, "probe");
        Map<String, Object> container = Map.of(
                "Image",
                image,
                "Labels",
                labels,
                "Init",
                true,
                "Command",
                List.of("sh", "-c", ": <" + TUN),
                "Mounts",
                List.of(Map.of("Type", "bind", "Source", TUN, "Target", TUN)));
        Map<String, Object> template = Map.of(
                "ContainerSpec", container,
                "Networks", List.of(Map.of("Target", maker.network())),
                "RestartPolicy", Map.of("Condition", "none"));
        String service = api.create(
                SwarmApi.Kind.SERVICE,
                name,
                Map.of(
                        "Name", name,
                        "Labels", labels,
                        "Mode", Map.of("Global", Map.of()),
                        "EndpointSpec", Map.of("Mode", "dnsrr"),
                        "TaskTemplate", template),
                images.pullHeaders(image));
        List<Task> tasks = List.of();
        for (long start = System.nanoTime();
                ended(tasks) < machines.size() && System.nanoTime() - start < PATIENCE.toNanos();
                tasks = api.tasksOfService(service)) {
            terminal.progress("Trying the node image on each machine");
            interruption.pause(POLL_MILLIS);
        }
        new Removal(api, Labels.LAB + "=" + lab.name(), terminal).run();
        return tasks;
    }

    private static long ended(List<Task> tasks) {
        return tasks.stream()
                .filter(task -> task.hasFailed() || !task.isWanted())
                .count();
    }
}
