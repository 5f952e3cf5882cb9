package org.mvd265.internal.cluster.spark;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.LongAccumulator;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.batch.BatchJob;
import org.mvd265.internal.workflow.batch.JobRun;
import org.mvd265.internal.workflow.batch.Runner;
import org.mvd265.internal.workflow.file.Storage;

/** Has executors encode each job's chunks, and joins them on the driver. */
final class SparkRunner implements Runner {
    /** Jobs that are handed to Spark at once; a driver thread waits for each. */
    private static final int JOBS_IN_FLIGHT = 256;

    private final SparkConf conf;
    private final HadoopStorage storage;
    private final Path jobFile;
    private @Nullable JavaSparkContext spark;
    private @Nullable IOException failedToStart;

    SparkRunner(SparkConf conf, HadoopStorage storage, Path jobFile) {
        this.conf = conf;
        this.storage = storage;
        this.jobFile = jobFile;
    }

    @Override
    public Storage storage() {
        return storage;
    }

    @Override
    public Path jobFile() {
        return jobFile;
    }

    @Override
    public int parallelJobs() {
        return JOBS_IN_FLIGHT;
    }

    /** Hadoop's file systems have no locks. */
    @Override
    public Closeable reserve(BatchJob job, Progress progress) {
        return () -> {};
    }

    @Override
    public void run(JobRun job, Progress progress) throws IOException, InterruptedException {
        JavaSparkContext context = context();
        long start = System.nanoTime();
        int frames = job.countFrames();
        List<Integer> chunks =
                IntStream.range(0, job.countChunks(frames)).boxed().toList();
        LongAccumulator framesDone = context.sc().longAccumulator();
        context.setJobDescription(job.job().name());
        await(
                context.parallelize(chunks, chunks.size())
                        .foreachAsync(new ChunkTask(storage.uri(), job.job(), framesDone)),
                framesDone,
                progress);
        job.join(frames, start);
    }

    private static void await(Future<?> tasks, LongAccumulator framesDone, Progress progress)
            throws IOException, InterruptedException {
        long shown = 0;
        while (true) {
            try {
                tasks.get(1, TimeUnit.SECONDS);
                return;
            } catch (TimeoutException stillRunning) {
                long done = framesDone.value();
                progress.framesDone((int) (done - shown));
                shown = done;
            } catch (ExecutionException e) {
                throw inOneLine(e);
            }
        }
    }

    /** Started by the first job, so that a batch with mistakes, or with nothing to do, takes no executors. */
    private synchronized JavaSparkContext context() throws IOException {
        if (failedToStart != null) {
            throw failedToStart;
        }
        try {
            spark = spark == null ? new JavaSparkContext(conf) : spark;
            return spark;
        } catch (Exception e) {
            // Scala throws checked exceptions without declaring them.
            failedToStart = inOneLine(e);
            throw failedToStart;
        }
    }

    /** Spark puts whole stack traces into its messages. */
    private static IOException inOneLine(Throwable failure) {
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        String message = Objects.requireNonNullElse(cause.getMessage(), cause.toString());
        return new IOException(message.lines().findFirst().orElse(""), failure);
    }

    @Override
    public synchronized void close() {
        if (spark != null) {
            spark.close();
        }
    }
}
