package org.mvd265.internal.workflow.video;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Collection;
import java.util.concurrent.ConcurrentHashMap;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.file.Storage;

/**
 * The indexes of the Y4M files of one storage. A file that is opened again, here or on a machine that these were sent
 * to, is not stepped through again unless it has changed.
 */
public final class Y4mIndexes implements Serializable {
    private static final long serialVersionUID = 1L;

    private record Entry(long size, long modified, Y4mIndex index) implements Serializable {}

    private final ConcurrentHashMap<String, Entry> byFile = new ConcurrentHashMap<>();

    /** Those of some files alone. */
    public Y4mIndexes only(Collection<Path> files) {
        Y4mIndexes some = new Y4mIndexes();
        files.forEach(file -> some.byFile.compute(file.toString(), (name, none) -> byFile.get(name)));
        return some;
    }

    Y4mIndex of(Storage storage, Path file, Y4mHeader header) throws IOException {
        Storage.Status status = storage.status(file);
        if (status == null) {
            throw new InputException(file, "no such file");
        }
        Entry entry = byFile.get(file.toString());
        if (entry == null || entry.size != status.size() || entry.modified != status.modified()) {
            try (InputStream in = storage.open(file)) {
                entry = new Entry(status.size(), status.modified(), Y4mIndex.scan(in, header, status.size()));
            }
            byFile.put(file.toString(), entry);
        }
        return entry.index;
    }
}
