package hoplab.cli.capture;

import static java.util.Objects.requireNonNull;

import hoplab.cli.io.Failure;
import hoplab.cli.io.TextFiles;
import hoplab.node.api.CapturedFrame;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;

/** A pcapng file that is whole after each write, so that it can be read while it grows, or after a Ctrl-C. */
public final class PcapFile {
    private final Path path;

    public PcapFile(Path path, String interfaceName) {
        this.path = path;
        try {
            Files.createDirectories(requireNonNull(path.toAbsolutePath().getParent()));
            Files.write(path, Pcapng.header(interfaceName));
        } catch (IOException e) {
            throw Failure.environment("write " + TextFiles.shown(path), e);
        }
    }

    public void append(List<CapturedFrame> frames) {
        ByteArrayOutputStream blocks = new ByteArrayOutputStream();
        frames.forEach(frame -> blocks.writeBytes(Pcapng.packet(frame)));
        try {
            Files.write(path, blocks.toByteArray(), StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw Failure.environment("write " + TextFiles.shown(path), e);
        }
    }
}
