package hoplab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import hoplab.cli.io.Installation;
import hoplab.testing.Needs;
import hoplab.testing.Outcome;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A lab outlives an upgrade. Here the last release starts it, and this build takes over. */
@Tag("long")
class UpgradeIT extends EngineFixture {
    private static final String LAST_RELEASE = "7f1f827";

    @Test
    void aLabOfTheLastReleaseIsCheckedBrokenRepairedAndRemoved() {
        Outcome known = Outcome.of("git", "-C", Installation.file("").toString(), "cat-file", "-e", LAST_RELEASE);
        Needs.require(known.exitCode() == 0, "this clone lacks the history back to the last release");
        Outcome.of(labCommand()
                        .command(
                                "sh",
                                "-ec",
                                "mkdir old && git -C \"$0\" archive " + LAST_RELEASE + " | tar -x -C old",
                                Installation.file("").toString()))
                .ok();

        for (String runtime : List.of("netns", "docker")) {
            Outcome.of(labCommand().command(folder + "/old/lab", "up", "two-routers", "--runtime", runtime))
                    .ok();

            lab("cut", "R1", "R2", "--wait").ok();
            assertThat(lab("why", "R1", "10.0.2.0/24").ok()).contains("is cut");
            lab("restore", "--all").ok();
            lab("up").ok();
            assertThat(lab("diff").ok()).contains("2 tables (6 routes) match");
            assertThat(lab("exec", "R1", "--", "router", "show", "ip", "route").ok())
                    .contains("10.0.2.0/24");
            lab("down").ok();
        }
    }
}
