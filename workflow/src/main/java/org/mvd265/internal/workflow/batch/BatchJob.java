package org.mvd265.internal.workflow.batch;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;

/**
 * One encode of a batch. It is plain text, so that it can be sent to another machine.
 *
 * @param folder the job file's, against which the arguments' paths are resolved
 * @param output the folder of the stream
 * @param arguments as {@code encode} would take them
 */
public record BatchJob(String name, String folder, String output, List<String> arguments) implements Serializable {
    Path file(String extension) {
        return Path.of(output, name + "." + extension);
    }

    Path journal() {
        return Path.of(output, ".journal", name + ".done");
    }

    Path lock() {
        return journal().resolveSibling(name + ".lock");
    }
}
