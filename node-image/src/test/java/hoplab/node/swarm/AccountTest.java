package hoplab.node.swarm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccountTest {
    @TempDir
    Path etc;

    @ParameterizedTest
    @CsvSource({
        "frr, 101, 102, /run/frr",
        "101, 101, 102, /run/frr",
        "frr:staff, 101, 50, /run/frr",
        "frr:7, 101, 7, /run/frr",
        "1000, 1000, 0, /"
    })
    void aUserIsReadAsDockerReadsIt(String text, int user, int group, String home) throws IOException {
        Files.writeString(etc.resolve("passwd"), "# users\nroot:x:0:0::/root:/bin/sh\nfrr:x:101:102::/run/frr:\n");
        Files.writeString(etc.resolve("group"), "staff:x:50:\n");
        assertThat(Account.find(text, etc)).isEqualTo(new Account(user, group, home));
    }

    @Test
    void anUnknownNameNeverRunsAsRoot() {
        assertThatThrownBy(() -> Account.find("frr", etc)).hasMessage("the image has no user or group 'frr'");
    }
}
