package hoplab.cli;

import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;

/** The same with FRR 10 and BIRD 3, and a small table to keep the run short. */
@Tag("long")
class BgpPeersOnDebian13IT extends BgpPeersIT {
    @Override
    int prefixes() {
        return 50;
    }

    @Override
    Stream<Object> launcher() {
        return Debian13.withBird3(super.launcher());
    }
}
