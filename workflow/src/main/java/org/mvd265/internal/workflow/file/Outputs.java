package org.mvd265.internal.workflow.file;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The output files of one job. None bears its name before {@link #commit}; closing without it leaves the disk as it
 * was. Standard output, pipes and devices are written directly.
 */
public final class Outputs implements Closeable {
    /** The name that stands for standard output, or for standard input. */
    public static final Path STANDARD = Path.of("-");

    private final Collection<Path> inputs;
    private final boolean replace;
    private final List<Output> outputs = new ArrayList<>();
    private final Set<Path> taken = new HashSet<>();
    private final Deque<Path> newFolders = new ArrayDeque<>();

    /**
     * @param inputs the files that the job reads, which are never replaced
     * @param replace whether other files that exist may be
     */
    public Outputs(Collection<Path> inputs, boolean replace) {
        this.inputs = inputs;
        this.replace = replace;
    }

    /** Starts a file, making its folder if need be. The stream is buffered, and fails with {@link OutputException}. */
    public OutputStream create(Path path) throws OutputException {
        try {
            Output output = open(path);
            outputs.add(output);
            return output;
        } catch (IOException e) {
            throw named(path, e);
        }
    }

    /** Refuses a path as {@link #create} would, for a file that is started later. */
    public void check(Path path) throws OutputException {
        if (Files.isDirectory(path)) {
            throw new OutputException(path, "is a folder");
        }
        if (path.equals(STANDARD) || !Files.isRegularFile(path)) {
            return;
        }
        try {
            for (Path input : inputs) {
                if (Files.exists(input) && Files.isSameFile(path, input)) {
                    throw new OutputException(path, "is an input of this job, and will not be overwritten");
                }
            }
        } catch (IOException e) {
            throw named(path, e);
        }
        if (!replace) {
            throw new OutputException(path, "exists already; --force replaces it");
        }
    }

    private Output open(Path path) throws IOException {
        check(path);
        if (path.equals(STANDARD)) {
            claim(path, path);
            return new Output("standard output", new FileOutputStream(FileDescriptor.out), null);
        }
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            return new Output(path, Files.newOutputStream(path, StandardOpenOption.WRITE), null);
        }
        Path folder = path.toAbsolutePath().resolveSibling(".");
        makeFolder(folder.normalize());
        Path target =
                Files.exists(path) ? path.toRealPath() : folder.toRealPath().resolve(path.getFileName());
        claim(path, target);
        AtomicFile file = new AtomicFile(target);
        return new Output(path, Channels.newOutputStream(file.channel()), file);
    }

    private void claim(Path path, Path target) throws OutputException {
        if (!taken.add(target)) {
            throw new OutputException(path, "is named for two outputs");
        }
    }

    private void makeFolder(@Nullable Path folder) throws IOException {
        if (folder != null && !Files.isDirectory(folder)) {
            makeFolder(folder.getParent());
            newFolders.push(Files.createDirectories(folder));
        }
    }

    /** Gives every file its name, the first created last, once all of them are safely written. */
    public void commit() throws OutputException {
        for (Output output : outputs) {
            output.finish();
        }
        for (int i = outputs.size() - 1; i >= 0; i--) {
            outputs.get(i).publish();
        }
        newFolders.clear();
    }

    @Override
    public void close() throws IOException {
        for (Output output : outputs) {
            output.discard();
        }
        for (Path folder : newFolders) {
            if (!folder.toFile().delete()) {
                break;
            }
        }
    }

    private static OutputException named(Object file, IOException failure) {
        return failure instanceof OutputException named ? named : new OutputException(file, failure);
    }

    private interface Step {
        void run() throws IOException;
    }

    private final class Output extends OutputStream {
        private final Object name;
        private final OutputStream unbuffered;
        private final OutputStream out;
        private final @Nullable AtomicFile file;

        Output(Object name, OutputStream unbuffered, @Nullable AtomicFile file) {
            this.name = name;
            this.unbuffered = unbuffered;
            this.out = new BufferedOutputStream(unbuffered, 1 << 16);
            this.file = file;
        }

        @Override
        public void write(int value) throws OutputException {
            attempt(() -> out.write(value));
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws OutputException {
            attempt(() -> out.write(bytes, offset, length));
        }

        @Override
        public void flush() throws OutputException {
            attempt(out::flush);
        }

        void finish() throws OutputException {
            flush();
            if (file != null) {
                attempt(file::sync);
            }
        }

        void publish() throws OutputException {
            AtomicFile whole = file;
            if (whole != null) {
                attempt(() -> whole.publish(replace));
            }
        }

        void discard() throws IOException {
            if (file != null) {
                file.discard();
            } else if (name instanceof Path) {
                unbuffered.close();
            }
        }

        private void attempt(Step step) throws OutputException {
            try {
                step.run();
            } catch (IOException e) {
                throw named(name, e);
            }
        }
    }
}
