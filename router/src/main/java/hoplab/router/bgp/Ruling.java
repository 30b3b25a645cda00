package hoplab.router.bgp;

import org.jspecify.annotations.Nullable;

/** What becomes of a route at a rule: it has either a value or a rejection. */
public record Ruling<T>(@Nullable T value, @Nullable Rejection rejection) {
    static <T> Ruling<T> of(T value) {
        return new Ruling<T>(value, null);
    }

    static <T> Ruling<T> refused(Rejection.Cause cause) {
        return refused(cause, "", 0);
    }

    static <T> Ruling<T> refused(Rejection.Cause cause, String name, int sequence) {
        return new Ruling<T>(null, new Rejection(cause, name, sequence));
    }
}
