package hoplab.cli.capture;

import hoplab.cli.io.Words;
import hoplab.cli.plan.Plan;
import hoplab.node.api.CapturedFrame;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Writes every segment of a lab to a file of its own. */
public final class Recorder {
    private final Path folder;
    private final List<PcapFile> files = new ArrayList<>();
    private long count;

    /** Makes the files at once, so that a bad folder is found before the lab runs. */
    public Recorder(Plan plan, Path folder) {
        this.folder = folder;
        for (String segment : plan.segments()) {
            files.add(new PcapFile(folder.resolve(segment.replace('/', '_') + ".pcapng"), segment));
        }
    }

    public void write(List<CapturedFrame> frames) {
        count += frames.size();
        frames.stream()
                .collect(Collectors.groupingBy(CapturedFrame::segment))
                .forEach((segment, own) -> files.get(segment).append(own));
    }

    public String summary() {
        return "Wrote " + Words.count(count, "frame") + " of " + Words.count(files.size(), "segment") + " to " + folder;
    }
}
