package org.mvd265.internal.workflow.camera;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.StringReader;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.file.TextFile;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** The top level of a calibration, whatever its notation: for each name, its value or the elements of its matrix. */
final class NamedValues {
    /** Where OpenCV and ROS put a matrix's elements. */
    private static final String DATA = "data";

    private static final Pattern LINE = Pattern.compile("(\\w+)\\s*:(.*)");

    final Object file;
    private final Map<String, String> values = new LinkedHashMap<>();
    private final Set<String> repeated = new HashSet<>();

    private NamedValues(Object file) {
        this.file = file;
    }

    /** Lines of a name, a colon and numbers. */
    static NamedValues ofLines(Object file, String text) throws InputException {
        NamedValues named = new NamedValues(file);
        TextFile.forEachLine(file, text, (number, line) -> {
            Matcher parts = LINE.matcher(line);
            if (parts.matches()) {
                named.put(parts.group(1), parts.group(2));
            }
        });
        return named;
    }

    static NamedValues ofJson(Object file, JsonObject object) {
        NamedValues named = new NamedValues(file);
        object.asMap().forEach((name, value) -> {
            JsonElement data = value instanceof JsonObject matrix && matrix.has(DATA) ? matrix.get(DATA) : value;
            List<JsonElement> items = data.isJsonArray() ? data.getAsJsonArray().asList() : List.of(data);
            named.put(
                    name,
                    items.stream()
                            .filter(JsonElement::isJsonPrimitive)
                            .map(JsonElement::getAsString)
                            .collect(Collectors.joining(" ")));
        });
        return named;
    }

    /** The first document, since a ROS topic prints one for each message. */
    static NamedValues ofYaml(Object file, String text) throws InputException {
        NamedValues named = new NamedValues(file);
        try {
            // OpenCV's first line is not YAML.
            Iterator<Node> documents = new Compose(LoadSettings.builder().build())
                    .composeAllFromString(text.replaceFirst("(?m)^%YAML:.*", ""))
                    .iterator();
            if (documents.hasNext() && documents.next() instanceof MappingNode top) {
                top.getValue()
                        .forEach(entry -> named.put(textOf(entry.getKeyNode()), textOf(dataOf(entry.getValueNode()))));
            }
        } catch (MarkedYamlEngineException e) {
            throw InputException.atLine(
                    file, e.getProblemMark().map(Mark::getLine).orElse(0) + 1, "this is not YAML: " + e.getProblem());
        } catch (YamlEngineException | StackOverflowError e) {
            throw new InputException(file, "is not YAML, or is too large or too deeply nested");
        }
        return named;
    }

    private static Node dataOf(Node node) {
        return node instanceof MappingNode matrix
                ? matrix.getValue().stream()
                        .filter(entry -> textOf(entry.getKeyNode()).equals(DATA))
                        .map(NodeTuple::getValueNode)
                        .findFirst()
                        .orElse(node)
                : node;
    }

    private static String textOf(Node node) {
        return (node instanceof SequenceNode list ? list.getValue() : List.of(node))
                .stream()
                        .map(item -> item instanceof ScalarNode scalar ? scalar.getValue() : "")
                        .collect(Collectors.joining(" "));
    }

    static NamedValues ofXml(Object file, String text) throws InputException {
        NamedValues named = new NamedValues(file);
        NodeList children = root(file, text).getChildNodes();
        for (int i = 0; i < children.getLength(); i++) {
            if (children.item(i) instanceof Element element) {
                NodeList data = element.getElementsByTagName(DATA);
                named.put(element.getTagName(), (data.getLength() > 0 ? data.item(0) : element).getTextContent());
            }
        }
        return named;
    }

    private static Element root(Object file, String text) throws InputException {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            // A document type could make the parser open other files.
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.setAttribute("jdk.xml.maxElementDepth", 100);
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            return builder.parse(new InputSource(new StringReader(text.stripLeading())))
                    .getDocumentElement();
        } catch (SAXParseException e) {
            throw InputException.atLine(file, e.getLineNumber(), "this is not XML: " + e.getMessage());
        } catch (ParserConfigurationException | SAXException | IOException e) {
            throw new IllegalStateException(e);
        }
    }

    static NamedValues of(Object file, Map<String, String> values) {
        NamedValues named = new NamedValues(file);
        values.forEach(named::put);
        return named;
    }

    private void put(String name, String value) {
        if (values.put(name, value.strip()) != null) {
            repeated.add(name);
        }
    }

    Set<String> names() {
        return values.keySet();
    }

    String text(String name, String otherwise) {
        return values.getOrDefault(name, otherwise);
    }

    /** Refuses a value that is missing, or is not so many numbers. */
    double[] numbers(String name, int count) throws InputException {
        String text = text(name, "");
        if (text.isEmpty() || repeated.contains(name)) {
            throw new InputException(file, name + (text.isEmpty() ? " is missing" : " is given twice"));
        }
        String[] words = text.split("\\s+", count + 1);
        double[] numbers = new double[Math.min(count, words.length)];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = CameraFile.numberOrNaN(words[i]);
            if (!Double.isFinite(numbers[i])) {
                throw new InputException(file, "in " + name + ", " + CameraFile.noNumber(words[i]));
            }
        }
        if (words.length != count) {
            throw new InputException(file, name + " must have " + count + (count == 1 ? " number" : " numbers"));
        }
        return numbers;
    }
}
