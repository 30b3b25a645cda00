package hoplab.node.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import hoplab.Internal;
import java.io.ByteArrayOutputStream;
import java.util.function.Consumer;

/** Puts lines together from the pieces in which they arrive. */
@Internal
public final class LineBuffer {
    private final ByteArrayOutputStream partial = new ByteArrayOutputStream();

    public void add(byte[] bytes, int length, Consumer<String> lines) {
        int start = 0;
        for (int at = 0; at < length; at++) {
            if (bytes[at] == '\n') {
                partial.write(bytes, start, at - start);
                lines.accept(partial.toString(UTF_8));
                partial.reset();
                start = at + 1;
            }
        }
        partial.write(bytes, start, length - start);
    }
}
