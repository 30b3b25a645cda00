package hoplab.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** Gives a class of tests one browser, and checks after each that the page has raised no error. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class PageFixture extends NamespaceFixture {
    Browser browser;

    @BeforeAll
    void startBrowser(@TempDir Path profile) {
        browser = new Browser(profile);
    }

    @AfterAll
    void stopBrowser() {
        if (browser != null) {
            browser.close();
        }
    }

    @AfterEach
    void thePageRaisedNoError() {
        browser.finish();
    }

    String serve(Object... arguments) throws IOException {
        return browser.serve(labCommand(
                Stream.concat(Stream.of("view"), Stream.of(arguments)).toArray()));
    }

    /** The address of a replay of the lab's scenario. */
    String replay(String lab) {
        lab("run", lab, "--runtime", "sim", "--report", "my report.html").ok();
        return folder.resolve("my report.html").toUri().toString();
    }

    static String label(String kind, String node) {
        return ".label." + kind + "[data-of=" + node + "]";
    }
}
