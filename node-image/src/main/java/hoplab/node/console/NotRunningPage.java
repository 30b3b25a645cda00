package hoplab.node.console;

import hoplab.Internal;

/** What a protocol's {@code show} commands answer in a router that does not run it. */
@Internal
public record NotRunningPage(String router, String text) implements Page {
    private record Json(String router, boolean running) {}

    @Override
    public Object json() {
        return new Json(router, false);
    }
}
