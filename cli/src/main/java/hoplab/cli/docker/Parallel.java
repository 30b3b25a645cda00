package hoplab.cli.docker;

import hoplab.Internal;
import java.util.Collection;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs calls to the engine side by side. */
@Internal
public final class Parallel {
    /** The engine serialises most of its network work, so more at once gains nothing. */
    private static final int WIDTH = 8;

    private Parallel() {}

    /** After a failure it starts no more, and throws once those under way have ended. */
    public static <T> void forEach(Collection<T> items, Consumer<T> action) {
        AtomicReference<@Nullable RuntimeException> failure = new AtomicReference<>();
        try (ExecutorService pool = Executors.newFixedThreadPool(WIDTH)) {
            for (T item : items) {
                pool.execute(() -> {
                    try {
                        if (failure.get() == null) {
                            action.accept(item);
                        }
                    } catch (RuntimeException e) {
                        failure.compareAndSet(null, e);
                    }
                });
            }
        }
        RuntimeException first = failure.get();
        if (first != null) {
            throw first;
        }
    }
}
