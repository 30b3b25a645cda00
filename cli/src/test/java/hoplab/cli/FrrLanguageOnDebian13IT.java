package hoplab.cli;

import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;

/** The same with FRR 10. */
@Tag("long")
class FrrLanguageOnDebian13IT extends FrrLanguageIT {
    @Override
    Stream<Object> launcher() {
        return Stream.concat(Debian13.prefix(), super.launcher());
    }

    @Override
    boolean obeysInterfaceMaps() {
        return true;
    }
}
