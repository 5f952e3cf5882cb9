package org.mvd265.internal.cluster.spark;

import java.io.FileNotFoundException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.spark.SparkConf;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.file.Storage;
import scala.Tuple2;

/** One of Hadoop's file systems. Paths carry no scheme, and are taken to lie in it. */
final class HadoopStorage implements Storage {
    private final FileSystem files;

    /** The file system of a URI or of a plain path, as Hadoop's and Spark's settings have it. */
    HadoopStorage(SparkConf spark, URI place) throws IOException {
        Configuration hadoop = new Configuration();
        for (Tuple2<String, String> setting : spark.getAllWithPrefix("spark.hadoop.")) {
            hadoop.set(setting._1(), setting._2());
        }
        FileSystem found = FileSystem.get(place, hadoop);
        // The checked one would put a .crc file beside each of ours.
        files = found instanceof LocalFileSystem local ? local.getRaw() : found;
    }

    URI uri() {
        return files.getUri();
    }

    /** The absolute path of a URI or of a plain path. */
    Path pathOf(String name) {
        return Path.of(
                files.makeQualified(new org.apache.hadoop.fs.Path(name)).toUri().getPath());
    }

    @Override
    public boolean isLocal() {
        return "file".equals(uri().getScheme());
    }

    @Override
    public @Nullable Status status(Path file) throws IOException {
        try {
            FileStatus status = files.getFileStatus(hadoop(file));
            return new Status(status.getLen(), status.getModificationTime());
        } catch (FileNotFoundException e) {
            return null;
        }
    }

    @Override
    public InputStream open(Path file) throws IOException {
        FSDataInputStream seekable = files.open(hadoop(file));
        return new FilterInputStream(seekable) {
            @Override
            public long skip(long count) throws IOException {
                seekable.seek(seekable.getPos() + count);
                return count;
            }
        };
    }

    @Override
    public void write(Path file, Content content) throws IOException {
        new Replacement(files, hadoop(file)).write(content);
    }

    @Override
    public List<Path> list(Path folder) throws IOException {
        try {
            return Stream.of(files.listStatus(hadoop(folder)))
                    .map(entry -> folder.resolve(entry.getPath().getName()))
                    .toList();
        } catch (FileNotFoundException e) {
            return List.of();
        }
    }

    @Override
    public void delete(Path path) throws IOException {
        files.delete(hadoop(path), false);
    }

    private static org.apache.hadoop.fs.Path hadoop(Path path) {
        return new org.apache.hadoop.fs.Path(null, null, path.toString());
    }
}
