package hoplab.cli;

import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.Set;
import org.junit.jupiter.api.parallel.ResourceLocksProvider;

/** Chooses the lane of a class. Labs in namespaces share nothing but the CPU, and those on one engine share that. */
final class Lanes implements ResourceLocksProvider {
    /** For a class that spends most of its time waiting for protocol timers, and so can run beside the others. */
    @Inherited
    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.TYPE)
    @interface MostlyWaits {}

    /** For a class that starts an engine of its own. The shared engine's lane is the longest, and the swarm's the shortest. */
    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.TYPE)
    @interface OwnEngine {}

    @Override
    public Set<Lock> provideForClass(Class<?> test) {
        if (EngineFixture.class.isAssignableFrom(test)) {
            return Set.of(new Lock(test.isAnnotationPresent(OwnEngine.class) ? "swarm" : "engine"));
        }
        return Set.of(new Lock(test.isAnnotationPresent(MostlyWaits.class) ? "waiting" : "namespaces"));
    }
}
