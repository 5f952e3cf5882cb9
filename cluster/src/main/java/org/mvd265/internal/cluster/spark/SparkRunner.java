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
import org.apache.spark.util.CollectionAccumulator;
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

    /** What a task is taken to need before any job is known: that for three 1920×1088 views with depth. */
    private static final long USUAL_TASK_MIB = JobRun.heapMib(6 * 1920 * 1088);

    private static final int PATIENT_SECONDS = 30;

    private final SparkConf conf;
    private final ExecutorSize size;
    private final HadoopStorage storage;
    private final Path jobFile;
    private long taskMib = 1;
    private @Nullable JavaSparkContext spark;
    private @Nullable IOException failedToStart;

    SparkRunner(SparkConf conf, HadoopStorage storage, Path jobFile) {
        this.conf = conf;
        size = new ExecutorSize(conf, Runtime.getRuntime().maxMemory() >> 20);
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

    /** Starts the context without knowing the jobs. */
    synchronized void startNow() throws IOException {
        taskMib = USUAL_TASK_MIB;
        context();
    }

    @Override
    public synchronized void admit(JobRun job) {
        size.check(job.heapMib());
        taskMib = Math.max(taskMib, job.heapMib());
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
        CollectionAccumulator<String> notes = context.sc().collectionAccumulator();
        context.setJobDescription(job.job().name());
        ChunkTask task = new ChunkTask(storage.uri(), job.job(), job.indexes(), job.survey(), framesDone, notes);
        await(context.parallelize(chunks, chunks.size()).foreachAsync(task), task, progress);
        job.join(frames, start);
    }

    private void await(Future<?> tasks, ChunkTask task, Progress progress) throws IOException, InterruptedException {
        long shown = 0;
        for (int seconds = 1; ; seconds++) {
            try {
                tasks.get(1, TimeUnit.SECONDS);
                task.notes().value().forEach(progress::message);
                return;
            } catch (TimeoutException stillRunning) {
                long done = task.framesDone().value();
                progress.framesDone((int) (done - shown));
                shown = done;
                if (seconds == PATIENT_SECONDS && hasNoExecutor()) {
                    progress.message("waiting for a worker with room for " + size.describe());
                }
            } catch (ExecutionException e) {
                throw inOneLine(e);
            }
        }
    }

    /** Spark lists the driver among them. */
    private boolean hasNoExecutor() throws IOException {
        return !size.isLocal() && context().sc().statusTracker().getExecutorInfos().length <= 1;
    }

    /** Started by the first job, so that a batch with mistakes, or with nothing to do, takes no executors. */
    private synchronized JavaSparkContext context() throws IOException {
        if (failedToStart != null) {
            throw failedToStart;
        }
        try {
            if (spark == null) {
                size.settle(taskMib);
                spark = new JavaSparkContext(conf);
            }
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
