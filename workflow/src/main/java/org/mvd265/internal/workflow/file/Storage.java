package org.mvd265.internal.workflow.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a job's files lie: this machine's disks, or a cluster's file system. */
public interface Storage {
    Storage LOCAL = new LocalStorage();

    /** What shows that a file has changed; the time is in milliseconds. */
    record Status(long size, long modified) {}

    /** Writes a file's bytes. */
    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Whether its paths are this machine's, so that pipes, images and other programs can be used with them. */
    boolean isLocal();

    /** Null if there is no such file. */
    @Nullable
    Status status(Path file) throws IOException;

    /** Skipping in the stream reads nothing. */
    InputStream open(Path file) throws IOException;

    /** Makes or replaces a file, and its folder. The name never shows a part of the content. */
    void write(Path file, Content content) throws IOException;

    /** A folder's entries; none if there is no such folder. */
    List<Path> list(Path folder) throws IOException;

    /** Removes a file or an empty folder, if it is there. */
    void delete(Path path) throws IOException;
}
