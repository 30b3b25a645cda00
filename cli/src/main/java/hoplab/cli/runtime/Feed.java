package hoplab.cli.runtime;

import hoplab.Internal;
import java.util.List;

/** A reader's place in a stream of things that happen in a lab. */
public interface Feed<T> {
    /** What has happened since the last call, oldest first. */
    List<T> poll();

    /** How many were lost so far, since the nodes' buffers are bounded. */
    long missed();

    /** Names what to run when much is waiting. Only virtual time, which has no background, calls it. */
    @Internal
    default void whenFilling(Runnable reader) {}
}
