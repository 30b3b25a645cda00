package hoplab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import hoplab.cli.image.BuildContext;
import hoplab.cli.io.Installation;
import hoplab.testing.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Docker 26, Compose 2, FRR 10 and BIRD 2.17 and 3. */
@Tag("long")
@ResourceLock("namespaces")
class Debian13IT {
    private static final String MIXED = "mixed: 3 tables (18 routes) match";

    private static Debian13 debian;

    @TempDir
    Path folder;

    @BeforeAll
    static void startTheEngine() throws IOException {
        debian = new Debian13("start");
    }

    @AfterAll
    static void stopTheEngine() {
        if (debian != null) {
            debian.close();
        }
    }

    @Test
    void theMainJobPasses() {
        assertThat(shell("docker version --format {{.Server.Version}}; lab run ten-routers --runtime docker"))
                .startsWith("26.")
                .contains("10 tables (120 routes) match");
    }

    @ParameterizedTest
    @CsvSource({"docker, /usr/sbin, 2", "docker, /opt/bird3/usr/sbin, 3", "netns, /usr/sbin, 2"})
    void theMixedLabPasses(String runtime, String birdFolder, int birdVersion) {
        assertThat(shell("""
                        PATH=%s:$PATH
                        lab up mixed --runtime %s
                        trap 'lab down' EXIT
                        lab exec Frr -- vtysh -c 'show version'
                        lab exec Bird -- birdc show status
                        lab run mixed
                        """.formatted(birdFolder, runtime)))
                .contains("FRRouting 10.", "BIRD " + birdVersion + ".", MIXED);
    }

    /** Fedora keeps the daemons there. */
    @Test
    void frrIsFoundInLibexecToo() {
        assertThat(shell("""
                        mkdir -p /usr/libexec/frr
                        mount --bind /usr/lib/frr /usr/libexec/frr
                        mount -t tmpfs none /usr/lib/frr
                        lab run mixed --runtime netns
                        """)).contains(MIXED);
    }

    /** A Debian base stands in for the public one, under its name. */
    @Test
    void withNoFrrOnTheMachineTheDockerfileInstallsItOnThePublicBase() {
        String system = Outcome.of(Installation.file("scripts/debian-13").toString(), "prepare")
                .ok()
                .strip();
        Outcome.of("cp", system + "/base.tar", folder.toString()).ok();

        Outcome run = debian.shell(folder, """
                "$JDK/bin/jlink" --add-modules java.base --output opt/java/openjdk
                tar -rf base.tar ./opt/java
                docker import base.tar %s
                mount -t tmpfs none /usr/lib/frr
                unset HOPLAB_BASE
                lab run mixed --runtime docker
                """.formatted(BuildContext.PUBLIC_BASE));

        assertThat(run.ok()).contains(MIXED);
        assertThat(run.err()).contains("from " + BuildContext.PUBLIC_BASE).doesNotContain("Pulling");
    }

    @Test
    void composeTwoRunsALabWithKeys() {
        Labs.write(
                folder,
                "keys.yaml",
                "rip: {auth: {type: md5, key: sesame}}\nrouters: {A: [10.0.0.1/24, 10.0.1.1/24], B: [10.0.0.2/24]}");

        assertThat(shell("""
                        lab compose keys.yaml --out project && cd project
                        trap 'docker compose down' EXIT
                        DOCKER_BUILDKIT=0 docker compose up --detach --build
                        docker inspect --format {{.HostConfig.Binds}} keys-A
                        lab diff --wait
                        """)).contains("keys.json:ro,z", "2 tables (4 routes) match");
    }

    /** The registry listens on the loopback of the engine's own namespace. */
    @Test
    void aPrivateImageIsPulledWithTheCredentialsOfAHelper() {
        Labs.write(folder, "registry.yml", """
                version: 0.1
                storage: {inmemory: {}}
                http: {addr: "127.0.0.1:5000"}
                auth: {htpasswd: {realm: test, path: users}}
                """);
        Labs.write(
                folder,
                "bin/docker-credential-test",
                "#!/bin/sh\n[ \"$(cat)\" = 127.0.0.1:5000 ] && echo '{\"Username\": \"ann\", \"Secret\": \"sesame\"}'\n");
        Labs.write(folder, "helped/config.json", "{\"credsStore\": \"test\"}");
        Labs.write(
                folder,
                "private.yaml",
                "routers: {R: [10.0.0.1/24]}\nhosts: {H: {address: 10.0.0.2/24, image: '127.0.0.1:5000/host:1', command: [/busybox, sleep, '600']}}");

        assertThat(shell("""
                        chmod +x bin/* && PATH=$PWD/bin:$PATH
                        perl -e 'print "ann:", crypt("sesame", q($2y$05$abcdefghijklmnopqrstuu)), "\\n"' >users
                        nsenter --net --target "$(cat "$ENGINE/pid")" timeout 200 docker-registry serve registry.yml >log 2>&1 &
                        trap "kill $!" EXIT
                        tar -C /usr/bin -c busybox | docker import - 127.0.0.1:5000/host:1
                        until grep -q 'listening on' log; do kill -0 $!; sleep 0.1; done
                        docker --config helped push 127.0.0.1:5000/host:1 && docker rmi 127.0.0.1:5000/host:1
                        DOCKER_CONFIG=$PWD/none lab run private.yaml 2>&1 || echo "refused with $?"
                        DOCKER_CONFIG=$PWD/helped lab run private.yaml
                        """))
                .containsSubsequence("could not pull", "refused with 3", "private: 1 table (1 route) matches");
    }

    private String shell(String script) {
        return debian.shell(folder, script).ok();
    }
}
