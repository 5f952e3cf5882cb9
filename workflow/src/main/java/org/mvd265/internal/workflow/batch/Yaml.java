package org.mvd265.internal.workflow.batch;

import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.file.Limits;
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

/** A place in a YAML file. Values stay text as they were typed, and every complaint has its line. */
final class Yaml {
    private final Path file;
    private final Node node;

    private Yaml(Path file, Node node) {
        this.file = file;
        this.node = node;
    }

    static Yaml parse(Path file, String text) throws InputException {
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(Limits.MAX_CONFIG_BYTES)
                .setMaxAliasesForCollections(Integer.MAX_VALUE)
                .build();
        try {
            return new Yaml(
                    file,
                    new Compose(settings).composeString(text).orElseThrow(() -> new InputException(file, "is empty")));
        } catch (MarkedYamlEngineException e) {
            throw InputException.atLine(file, line(e.getProblemMark()), "this is not YAML: " + e.getProblem());
        } catch (YamlEngineException e) {
            throw new InputException(
                    file, "is not YAML: " + String.valueOf(e.getMessage()).replaceAll("\\R", " "));
        } catch (StackOverflowError e) {
            throw new InputException(file, "is nested too deeply");
        }
    }

    InputException refuse(String problem) {
        return InputException.atLine(file, line(node.getStartMark()), problem);
    }

    boolean isList() {
        return node instanceof SequenceNode;
    }

    boolean isNull() {
        return node instanceof ScalarNode scalar
                && scalar.isPlain()
                && scalar.getValue().matches("|~|null");
    }

    String text() throws InputException {
        if (!(node instanceof ScalarNode scalar) || isNull()) {
            throw refuse("a single value belongs here");
        }
        TextFile.check(file, line(node.getStartMark()), scalar.getValue());
        return scalar.getValue();
    }

    /** A list's items; a single value is a list of one, and null a list of none. */
    List<Yaml> items() {
        if (node instanceof SequenceNode list) {
            return list.getValue().stream().map(item -> new Yaml(file, item)).toList();
        }
        return isNull() ? List.of() : List.of(this);
    }

    /** A mapping's values in the order typed, refusing any key that is repeated or not among those allowed. */
    Map<String, Yaml> entries(Collection<String> allowed) throws InputException {
        if (!(node instanceof MappingNode mapping)) {
            throw refuse("'key: value' lines belong here");
        }
        Map<String, Yaml> entries = new LinkedHashMap<>();
        for (NodeTuple entry : mapping.getValue()) {
            Yaml key = new Yaml(file, entry.getKeyNode());
            if (!allowed.contains(key.text())) {
                throw key.refuse(InputException.quote(key.text()) + " is not one of " + String.join(", ", allowed));
            }
            if (entries.put(key.text(), new Yaml(file, entry.getValueNode())) != null) {
                throw key.refuse(key.text() + " is set twice");
            }
        }
        return entries;
    }

    private static int line(Optional<Mark> mark) {
        return mark.map(Mark::getLine).orElse(0) + 1;
    }
}
