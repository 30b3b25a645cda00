package hoplab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import hoplab.cli.io.Installation;
import hoplab.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MishapsIT extends NamespaceFixture {
    @Test
    void upAndDownAreKilled() throws IOException {
        new Mishaps(this).killedAtManyPoints(Integer.getInteger("hoplab.kills", 9), this::assertNothingIsLeft);
    }

    @Test
    void aSecondUpIsInterrupted() throws IOException {
        new Mishaps(this).aSecondUpIsInterrupted();
    }

    @Test
    void theFileIsEditedAndThenDeleted() throws IOException {
        new Mishaps(this).theFileIsEditedAndThenDeleted();
    }

    /** Its plan is made to look as that release wrote it. */
    @Test
    void aLabOfTheFirstReleaseIsAskedOnlyWhatItKnows() throws IOException {
        lab("up", "two-routers").ok();
        Path plan = folder.resolve("state/two-routers.lab/plan.json");
        Files.writeString(plan, Files.readString(plan).replaceAll(",\"software\":\\{.*?\"files\":\\{}}", ""));
        assertThat(lab("diff", "--wait").ok()).contains("2 tables (6 routes) match");
        assertThat(lab("cut", "R1", "R2").exits(3).err()).contains("from an earlier Hoplab");
    }

    @Test
    void stateIsPrivateSoTwoUsersLabsOfOneNameAreApartAndOtherFilesStay() throws IOException {
        ProcessBuilder theirs = labCommand("up", "two-routers");
        theirs.environment().put("HOPLAB_STATE_DIR", folder.resolve("other").toString());
        Outcome.of(theirs).ok();
        Path notes = Labs.write(folder, "other/my.lab/notes.txt", "mine");
        try {
            lab("up", "two-routers").ok();
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve("state"))))
                    .isEqualTo("rwx------");
            lab("down").ok();
            assertThat(Outcome.of(theirs.command(theirs.command().getFirst(), "diff"))
                            .ok())
                    .contains("match");
        } finally {
            Outcome.of(theirs.command(theirs.command().getFirst(), "down", "--all"))
                    .ok();
        }
        assertThat(notes).hasContent("mine");
    }

    @Test
    void aFullDiskLeavesTheOldTablesWhole() {
        Outcome outcome = Outcome.of(labCommand()
                .command(
                        "unshare",
                        "--user",
                        "--map-root-user",
                        "--mount",
                        "sh",
                        "-c",
                        """
                mkdir small && mount -t tmpfs -o size=20k none small && echo old >small/R01.txt && echo old >small/R02.txt
                "$0" run ten-routers --runtime sim --out small >/dev/null
                echo "exit $?" $(ls -A small) $(cat small/*)
                """,
                        Installation.file("lab").toString()));
        assertThat(outcome.ok()).isEqualTo("exit 3 R01.txt R02.txt old old\n");
        assertThat(outcome.err()).contains("cannot write small/R04.txt: No space left on device");
    }

    @Test
    void theDoctorProvesNamespacesAndSaysHowToGetDocker() {
        assertThat(lab("doctor").ok())
                .containsPattern("FAIL  docker .*no such socket.*\n +Install one")
                .contains("a ping crossed two routers in Linux namespaces", "Labs can run here");
        assertThat(lab("doctor", "--runtime", "docker", "--json").exits(3).out())
                .contains("\"passed\": false");
    }

    @Test
    void filesPastTheLimitsAreRefusedWithLittleMemoryAndTime() {
        String laughs = IntStream.range(1, 12)
                .mapToObj(level -> "x-%d: &a%1$d {<<: [%s]}\n".formatted(level, ("*a" + (level - 1) + ", ").repeat(9)))
                .collect(Collectors.joining());
        Map.of(
                        "#\n".repeat(9 << 20),
                        "limit of 16 MiB",
                        "routers: " + "x".repeat(2 << 20),
                        "limit of 1048576 characters",
                        "routers: " + "[".repeat(100_000),
                        "limit of 50 levels",
                        "x-a: &a 1\nlinks:\n" + "- *a\n".repeat(20_000),
                        "limit of 10000 aliases",
                        "links:\n" + "- a\n".repeat(3_000_000),
                        "limit of 500000 values",
                        "x-0: &a0 {ecmp: true}\n" + laughs + "rip: *a11\nrouters: {A: }",
                        "limit of 2000000 values",
                        "routers: &loop {<<: *loop}",
                        "merges itself in",
                        IntStream.range(0, 20_000)
                                .mapToObj(number -> "  R" + number + ":\n")
                                .collect(Collectors.joining("", "routers:\n", "")),
                        "limit of 10000 nodes")
                .forEach((text, refusal) -> {
                    ProcessBuilder validate = labCommand()
                            .command(
                                    "prlimit",
                                    "--cpu=20",
                                    Installation.file("lab").toString(),
                                    "validate",
                                    Labs.write(folder, "huge.yaml", text).toString());
                    validate.environment().put("JDK_JAVA_OPTIONS", "-Xmx256m");
                    Outcome outcome = Outcome.of(validate).exits(2);
                    assertThat(outcome.out() + outcome.err()).contains(refusal).hasSizeLessThan(2_000);
                });
    }
}
