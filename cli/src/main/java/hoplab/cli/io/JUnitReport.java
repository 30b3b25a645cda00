package hoplab.cli.io;

import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.jspecify.annotations.Nullable;

/** Results in the XML that CI systems read. */
public final class JUnitReport {
    /** A test failed or was skipped if it has a message for that. */
    public record Case(
            String group,
            String name,
            double seconds,
            @Nullable String failure,
            @Nullable String skipped) {}

    private JUnitReport() {}

    public static void write(Path file, String suite, List<Case> cases) {
        StringWriter text = new StringWriter();
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            xml.writeStartDocument("UTF-8", "1.0");
            xml.writeCharacters("\n");
            xml.writeStartElement("testsuite");
            xml.writeAttribute("name", legal(suite));
            xml.writeAttribute("tests", Integer.toString(cases.size()));
            xml.writeAttribute(
                    "failures",
                    Long.toString(
                            cases.stream().filter(each -> each.failure != null).count()));
            xml.writeAttribute("errors", "0");
            xml.writeAttribute(
                    "skipped",
                    Long.toString(
                            cases.stream().filter(each -> each.skipped != null).count()));
            for (Case each : cases) {
                writeCase(xml, each);
            }
            xml.writeCharacters("\n");
            xml.writeEndDocument();
        } catch (XMLStreamException e) {
            throw new IllegalStateException(e);
        }
        TextFiles.write(file, text + "\n");
    }

    private static void writeCase(XMLStreamWriter xml, Case each) throws XMLStreamException {
        xml.writeCharacters("\n  ");
        xml.writeStartElement("testcase");
        xml.writeAttribute("classname", legal(each.group));
        xml.writeAttribute("name", legal(each.name));
        xml.writeAttribute(
                "time", BigDecimal.valueOf(Math.round(each.seconds * 1_000), 3).toString());
        String message = each.failure == null ? each.skipped : each.failure;
        if (message != null) {
            xml.writeStartElement(each.failure == null ? "skipped" : "failure");
            xml.writeAttribute("message", legal(message.lines().findFirst().orElse("")));
            xml.writeCharacters(legal(message));
            xml.writeEndElement();
        }
        xml.writeEndElement();
    }

    private static String legal(String text) {
        return Terminal.printable(text).replaceAll("[\\x{fffe}\\x{ffff}\\p{Cs}]", "?");
    }
}
