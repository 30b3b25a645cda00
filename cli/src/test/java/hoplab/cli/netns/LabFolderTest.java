package hoplab.cli.netns;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LabFolderTest {
    @Test
    void aProcessThatCrashedIsReportedByItsCauseWithoutAStackTrace(@TempDir Path path) throws IOException {
        LabFolder folder = new LabFolder(path);
        Files.writeString(folder.log(), "IllegalStateException: the cause\n" + "\tat a.B.c(B.java:1)\n".repeat(9));

        assertThat(folder.lastWords()).isEqualTo("IllegalStateException: the cause");
    }
}
