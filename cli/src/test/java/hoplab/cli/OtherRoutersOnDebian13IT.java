package hoplab.cli;

import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;

/** The same with FRR 10 and BIRD 3. */
@Tag("long")
class OtherRoutersOnDebian13IT extends OtherRoutersIT {
    @Override
    Stream<Object> launcher() {
        return Stream.of(
                        Debian13.prefix(),
                        Stream.<Object>of("env", "PATH=/opt/bird3/usr/sbin:/usr/sbin:/usr/bin"),
                        super.launcher())
                .flatMap(words -> words);
    }
}
