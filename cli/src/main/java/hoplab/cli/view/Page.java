package hoplab.cli.view;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import hoplab.cli.io.Failure;
import hoplab.node.api.Json;
import hoplab.node.api.Secrets;
import java.io.BufferedWriter;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.jar.JarEntry;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The page as one file: markup, styles, libraries, our modules and the data. Its policy lets nothing else run or load. A
 * file on disk may not import others, so an import map gives the browser each module as a data URL.
 */
final class Page {
    private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/dist/d3.min.js";
    private static final String XTERM = "/META-INF/resources/webjars/xterm/4.9.0/";
    private static final List<String> STYLES = List.of("theme.css", "page.css", "panels.css", "map.css", "time.css");

    /** The modules import each other by names that start like this. tsconfig.json has it too. */
    private static final String MODULE_PREFIX = "hoplab/";

    private static final String MAIN = "main.js";
    private static final Pattern SLOT = Pattern.compile("<!--(head|scripts)-->");

    private Page() {}

    static String html(Object data, boolean live) {
        StringWriter text = new StringWriter();
        try {
            write(data, live, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /** A large lab's data is tens of megabytes, so it goes straight out. */
    static void write(Object data, boolean live, Writer out) throws IOException {
        String styles = (live ? resource(XTERM + "css/xterm.css") : "")
                + STYLES.stream().map(Page::resource).collect(Collectors.joining());
        // A module's imports inherit its nonce, which a hash cannot do. Xterm.js writes style sheets of its own.
        String nonce = live ? UUID.randomUUID().toString() : digest(data);
        String policy = "default-src 'none'; img-src data:; base-uri 'none'; form-action 'none'; script-src 'nonce-"
                + nonce + "'; style-src " + (live ? "'unsafe-inline'; connect-src 'self'" : "'nonce-" + nonce + "'");
        String[] around = SLOT.split(resource("page.html"), -1);
        out.write(around[0] + "<meta http-equiv=\"Content-Security-Policy\" content=\"" + policy
                + "\">\n<style nonce=\"" + nonce + "\">" + styles + "</style>");
        out.write(around[1] + "<script type=\"application/json\" id=\"data\">");
        Json.forPage(data, out);
        out.write("</script>\n");
        out.write(script("importmap", nonce, importMap()));
        for (String library : live ? List.of(D3, XTERM + "lib/xterm.js") : List.of(D3)) {
            out.write(script("text/javascript", nonce, resource(library)));
        }
        out.write(script("module", nonce, "import \"" + MODULE_PREFIX + MAIN + "\";") + around[2]);
    }

    /** As a nonce, it keeps two replays of one run equal, and no text in the data can hold it. */
    private static String digest(Object data) throws IOException {
        MessageDigest digest = Secrets.sha256();
        try (Writer text = new BufferedWriter(
                new OutputStreamWriter(new DigestOutputStream(OutputStream.nullOutputStream(), digest), UTF_8))) {
            Json.forPage(data, text);
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    private static String script(String type, String nonce, String text) {
        return "<script type=\"" + type + "\" nonce=\"" + nonce + "\">" + text + "</script>\n";
    }

    private static String importMap() {
        Map<String, String> imports = new TreeMap<>();
        for (String module : modules()) {
            // The comment gives the module its name in the browser's messages.
            String source = resource(module) + "//# sourceURL=" + MODULE_PREFIX + module + "\n";
            imports.put(
                    MODULE_PREFIX + module,
                    "data:text/javascript;charset=utf-8;base64,"
                            + Base64.getEncoder().encodeToString(source.getBytes(UTF_8)));
        }
        return Json.compact(Map.of("imports", imports));
    }

    /** The scripts beside the main one, in a jar or in a folder of classes. */
    private static List<String> modules() {
        try {
            URL main = requireNonNull(Page.class.getResource(MAIN));
            Stream<String> names;
            if (main.openConnection() instanceof JarURLConnection jar) {
                String folder = jar.getEntryName().replace(MAIN, "");
                names = jar.getJarFile().stream()
                        .map(JarEntry::getName)
                        .filter(name -> name.startsWith(folder))
                        .map(name -> name.substring(folder.length()));
            } else {
                names = Stream.of(
                        requireNonNull(new File(main.toURI()).getParentFile().list()));
            }
            return names.filter(name -> name.endsWith(".js")).toList();
        } catch (IOException | URISyntaxException e) {
            throw Failure.environment("cannot list the page's scripts: " + e.getMessage());
        }
    }

    private static String resource(String name) {
        try (InputStream in = requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw Failure.environment("read the page's " + name, e);
        }
    }
}
