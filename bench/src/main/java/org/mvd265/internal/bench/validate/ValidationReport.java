package org.mvd265.internal.bench.validate;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.bench.common.Json;

/** What was checked on a device, and how each check ended. */
public record ValidationReport(String device, String driver, boolean passed, List<Check> checks) {
    /** A check has passed if it has no failure. */
    public record Check(
            String group,
            String name,
            double seconds,
            @Nullable String failure) {}

    public ValidationReport(String device, String driver, List<Check> checks) {
        this(device, driver, !checks.isEmpty() && checks.stream().allMatch(check -> check.failure == null), checks);
    }

    public List<Check> failures() {
        return checks.stream().filter(check -> check.failure != null).toList();
    }

    public void writeJson(OutputStream out) throws IOException {
        Json.write(out, "mvd265 validation", this);
    }

    public void writeJUnitXml(OutputStream out) throws IOException {
        try {
            XMLStreamWriter xml = XMLOutputFactory.newFactory().createXMLStreamWriter(out, "UTF-8");
            xml.writeStartDocument("UTF-8", "1.0");
            xml.writeStartElement("testsuite");
            xml.writeAttribute("name", "mvd265 validate: " + device);
            xml.writeAttribute("tests", Integer.toString(checks.size()));
            xml.writeAttribute("failures", Integer.toString(failures().size()));
            for (Check check : checks) {
                write(xml, check);
            }
            xml.writeEndDocument();
            xml.flush();
        } catch (XMLStreamException e) {
            throw e.getNestedException() instanceof IOException cause ? cause : new IOException(e);
        }
    }

    private static void write(XMLStreamWriter xml, Check check) throws XMLStreamException {
        xml.writeCharacters("\n");
        xml.writeStartElement("testcase");
        xml.writeAttribute("classname", check.group);
        xml.writeAttribute("name", printable(check.name));
        xml.writeAttribute("time", String.format(Locale.ROOT, "%.3f", check.seconds));
        if (check.failure != null) {
            xml.writeEmptyElement("failure");
            xml.writeAttribute("message", printable(check.failure));
        }
        xml.writeEndElement();
    }

    /** A file's name may hold characters that XML cannot. */
    private static String printable(String text) {
        return text.replaceAll("\\p{C}", "?");
    }
}
