package org.mvd265.internal.cluster.spark;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Abortable;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.PathIsNotEmptyDirectoryException;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;

/**
 * A store in memory that behaves as Hadoop 3.5's S3A: folders are only prefixes, a file appears when it is closed and
 * can be aborted before, a rename throws where the target exists, and a seek costs a request once it is read from.
 * The bucket {@code plain} does not tell that it can abort, like other stores' connectors.
 */
public final class ObjectStore extends FileSystem {
    private record Stored(byte[] bytes, long modified) {}

    private final NavigableMap<String, Stored> objects = new ConcurrentSkipListMap<>();
    private final AtomicLong clock = new AtomicLong();
    /** Reads that did not go on from the one before. */
    final AtomicLong requests = new AtomicLong();
    /** Of files whose names do not mark them as parts. */
    final AtomicLong deletions = new AtomicLong();

    private URI uri;

    @Override
    public void initialize(URI name, Configuration conf) throws IOException {
        super.initialize(name, conf);
        uri = URI.create("store://" + name.getAuthority());
    }

    @Override
    public URI getUri() {
        return uri;
    }

    /** A bucket is no host, and is not to be looked up as one. */
    @Override
    public String getCanonicalServiceName() {
        return null;
    }

    @Override
    public boolean hasPathCapability(Path path, String capability) {
        return capability.equals(CommonPathCapabilities.ABORTABLE_STREAM)
                && !uri.getAuthority().equals("plain");
    }

    @Override
    public FSDataInputStream open(Path file, int bufferSize) throws IOException {
        return new FSDataInputStream(new Download(stored(file).bytes));
    }

    @Override
    public FSDataOutputStream create(
            Path file,
            FsPermission mode,
            boolean overwrite,
            int buffer,
            short copies,
            long block,
            Progressable progress)
            throws IOException {
        if (!overwrite && exists(file)) {
            throw new FileAlreadyExistsException(file + " already exists");
        }
        return new FSDataOutputStream(new Upload(key(file)), null);
    }

    @Override
    public FSDataOutputStream append(Path file, int bufferSize, Progressable progress) {
        throw new UnsupportedOperationException();
    }

    @Override
    public boolean rename(Path from, Path to) throws IOException {
        if (objects.putIfAbsent(key(to), stored(from)) != null) {
            throw new FileAlreadyExistsException("destination file exists");
        }
        objects.remove(key(from));
        return true;
    }

    @Override
    public boolean delete(Path path, boolean recursive) throws IOException {
        if (!under(path).isEmpty()) {
            throw new PathIsNotEmptyDirectoryException(path.toString());
        }
        boolean found = objects.remove(key(path)) != null;
        deletions.addAndGet(found && !path.getName().endsWith(".part") ? 1 : 0);
        return found;
    }

    @Override
    public FileStatus[] listStatus(Path folder) throws IOException {
        getFileStatus(folder);
        return under(folder).keySet().stream()
                .map(key -> key.substring(key(folder).length() + 1).split("/")[0])
                .distinct()
                .map(name -> status(new Path(folder, name)))
                .toArray(FileStatus[]::new);
    }

    @Override
    public FileStatus getFileStatus(Path path) throws IOException {
        if (under(path).isEmpty()) {
            stored(path);
        }
        return status(path);
    }

    @Override
    public boolean mkdirs(Path folder, FsPermission mode) {
        return true;
    }

    @Override
    public void setWorkingDirectory(Path folder) {
        throw new UnsupportedOperationException();
    }

    @Override
    public Path getWorkingDirectory() {
        return new Path(uri + "/");
    }

    private FileStatus status(Path path) {
        Stored file = objects.get(key(path));
        return file == null
                ? new FileStatus(0, true, 1, 0, 0, makeQualified(path))
                : new FileStatus(file.bytes.length, false, 1, 0, file.modified, makeQualified(path));
    }

    private Map<String, Stored> under(Path folder) {
        return objects.subMap(key(folder) + '/', key(folder) + (char) ('/' + 1));
    }

    private Stored stored(Path file) throws FileNotFoundException {
        Stored found = objects.get(key(file));
        if (found == null) {
            throw new FileNotFoundException("No such file or directory: " + file);
        }
        return found;
    }

    private static String key(Path path) {
        return path.toUri().getPath();
    }

    private final class Upload extends ByteArrayOutputStream implements Abortable {
        private final String key;
        private boolean ended;

        Upload(String key) {
            this.key = key;
        }

        @Override
        public void close() {
            if (!ended) {
                objects.put(key, new Stored(toByteArray(), clock.incrementAndGet()));
            }
            ended = true;
        }

        @Override
        public AbortableResult abort() {
            ended = true;
            return null;
        }
    }

    private final class Download extends FSInputStream {
        private final byte[] bytes;
        private long position;
        private long streamed = -1;

        Download(byte[] bytes) {
            this.bytes = bytes;
        }

        @Override
        public void seek(long to) throws IOException {
            if (to < 0) {
                throw new EOFException("Cannot seek to a negative offset");
            }
            position = to;
        }

        @Override
        public long getPos() {
            return position;
        }

        @Override
        public boolean seekToNewSource(long to) {
            return false;
        }

        @Override
        public int read() {
            if (position >= bytes.length) {
                return -1;
            }
            requests.addAndGet(position == streamed ? 0 : 1);
            streamed = position + 1;
            return bytes[(int) position++] & 0xff;
        }
    }
}
