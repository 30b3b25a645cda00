package hoplab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import hoplab.cli.io.Installation;
import hoplab.testing.Needs;
import hoplab.testing.Outcome;
import org.junit.jupiter.api.Test;

/** The example's Dockerfile, on a base that is put together from this machine's Python. */
class ConformInDockerIT extends EngineFixture {
    @Test
    void anImageIsTestedAndOneThatEndsIsReported() {
        Needs.program("busybox");
        Outcome.of(
                        "sh",
                        "-ec",
                        """
                mkdir -p "$0/bin" && cp "$(command -v busybox)" "$0/bin/ip" && ln "$0/bin/ip" "$0/bin/sh"
                library=$(/usr/bin/python3 -c 'import os; print(os.path.dirname(os.__file__))')
                tar -ch /usr/bin/python3 $(ldd /usr/bin/python3 | grep -o '/[^ ]*') "$library" -C "$0" bin | docker import - local-python
                docker build --quiet --build-arg BASE=local-python --tag python-router "$1"
                """,
                        folder.toString(),
                        Installation.file("examples/python-router").toString())
                .ok();
        assertThat(lab(
                                "conform",
                                "--image",
                                "python-router",
                                "--timers",
                                "3,9,6",
                                "--only",
                                "requests.on-start,forwarding.learned")
                        .ok())
                .contains("2 of 2 checks passed");
        assertThat(lab(
                                "conform",
                                "--image",
                                "python-router",
                                "--command",
                                "python3 -m missing",
                                "--only",
                                "choice.cost")
                        .exits(1)
                        .out())
                .contains("crashed or exited", "No module named missing");
        assertEngineIsEmpty();
    }
}
