package hoplab.router.bgp;

import org.jspecify.annotations.Nullable;

/** What becomes of a route at a rule: it has either a value or a rejection. */
public record Outcome<T>(@Nullable T value, @Nullable Rejection rejection) {
    static <T> Outcome<T> of(T value) {
        return new Outcome<T>(value, null);
    }

    static <T> Outcome<T> refused(Rejection.Cause cause) {
        return refused(cause, "", 0);
    }

    static <T> Outcome<T> refused(Rejection.Cause cause, String name, int sequence) {
        return new Outcome<T>(null, new Rejection(cause, name, sequence));
    }
}
