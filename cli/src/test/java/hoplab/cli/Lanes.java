package hoplab.cli;

import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.Set;
import org.junit.jupiter.api.parallel.ResourceLocksProvider;

/** Chooses the lane of a class that runs its labs in namespaces. Such labs share nothing but the CPU. */
final class Lanes implements ResourceLocksProvider {
    /** For a class that spends most of its time waiting for protocol timers, and so can run beside the others. */
    @Inherited
    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.TYPE)
    @interface MostlyWaits {}

    @Override
    public Set<Lock> provideForClass(Class<?> test) {
        return Set.of(new Lock(test.isAnnotationPresent(MostlyWaits.class) ? "waiting" : "namespaces"));
    }
}
