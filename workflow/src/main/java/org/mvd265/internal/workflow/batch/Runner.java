package org.mvd265.internal.workflow.batch;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import org.mvd265.internal.workflow.file.Storage;

/** Where a batch's jobs run. */
public interface Runner extends Closeable {
    /** Makes a runner on a cluster. The {@code cluster} module provides one as a service. */
    interface Provider {
        /** An empty master leaves it to the cluster's own settings. The job file may be a URI. */
        Runner connect(String master, String jobFile) throws IOException;
    }

    /** Told of work as it is done, on any thread. */
    interface Progress {
        void framesDone(int count);

        void message(String line);
    }

    /** Where the job file and all its paths lie. */
    Storage storage();

    Path jobFile();

    /** How many jobs {@link #run} takes at once. */
    int parallelJobs();

    /** Told of every job before the first one runs. Throws an IllegalArgumentException for one that cannot fit. */
    default void admit(JobRun job) {}

    /** Keeps other batches off a job until the result is closed, where that can be done. */
    Closeable reserve(BatchJob job, Progress progress) throws IOException;

    /** Makes the job's stream. */
    void run(JobRun job, Progress progress) throws IOException, InterruptedException;
}
