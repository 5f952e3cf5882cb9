package org.mvd265.internal.cluster.spark;

import java.io.IOException;
import java.io.InputStream;
import java.util.UUID;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.StreamCapabilities;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.mvd265.internal.workflow.file.OutputException;
import org.mvd265.internal.workflow.file.Storage;

/** Makes or replaces a file in the way that its kind of store allows, so that its name shows the old or the new. */
record Replacement(FileSystem files, Path file) {
    void write(Storage.Content content) throws IOException {
        if (files.hasPathCapability(file, CommonPathCapabilities.ABORTABLE_STREAM)) {
            upload(content);
        } else {
            writeAndRename(content);
        }
    }

    /** An object store shows a file, whole, once it is closed. Its rename is a copy, and refuses to replace. */
    private void upload(Storage.Content content) throws IOException {
        FSDataOutputStream out = files.create(file, true);
        boolean whole = false;
        try {
            content.writeTo(out);
            whole = true;
        } finally {
            if (whole) {
                out.close();
            } else {
                out.abort();
            }
        }
    }

    private void writeAndRename(Storage.Content content) throws IOException {
        String unique = UUID.randomUUID().toString().substring(0, 8);
        Path part = new Path(file.getParent(), new Path(null, null, "./." + file.getName() + "." + unique + ".part"));
        try {
            try (FSDataOutputStream out = files.create(part, false)) {
                content.writeTo(out);
                if (out.hasCapability(StreamCapabilities.HSYNC)) {
                    out.hsync();
                }
            }
            // A task that ran twice finds its own bytes there. The driver may be reading them, so they stay.
            if (!rename(part) && !holdsTheSameAs(part)) {
                replaceBy(part);
            }
        } finally {
            files.delete(part, false);
        }
    }

    /** Where the name is taken, some file systems replace the file, some return false, and some throw. */
    private boolean rename(Path part) throws IOException {
        try {
            return files.rename(part, file);
        } catch (FileAlreadyExistsException e) {
            return false;
        }
    }

    private boolean holdsTheSameAs(Path part) throws IOException {
        if (files.getFileStatus(file).getLen() != files.getFileStatus(part).getLen()) {
            return false;
        }
        try (InputStream old = files.open(file);
                InputStream fresh = files.open(part)) {
            return IOUtils.contentEquals(old, fresh);
        }
    }

    /** HDFS does it in one step, also behind a mount table. */
    private void replaceBy(Path part) throws IOException {
        Path mounted = files.resolvePath(part);
        if (mounted.getFileSystem(files.getConf()) instanceof DistributedFileSystem hdfs) {
            hdfs.rename(mounted, files.resolvePath(file), Options.Rename.OVERWRITE);
            return;
        }
        files.delete(file, false);
        if (!rename(part)) {
            throw new OutputException(file, "cannot take its name");
        }
    }
}
