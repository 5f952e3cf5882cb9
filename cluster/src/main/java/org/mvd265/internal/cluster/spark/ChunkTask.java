package org.mvd265.internal.cluster.spark;

import java.io.IOException;
import java.net.URI;
import java.util.List;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.VoidFunction;
import org.apache.spark.resource.ResourceInformation;
import org.apache.spark.util.CollectionAccumulator;
import org.apache.spark.util.LongAccumulator;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.AccessUnit;
import org.mvd265.api.encode.Backend;
import org.mvd265.api.encode.EncoderListener;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.internal.core.jvm.VectorCompiler;
import org.mvd265.internal.workflow.batch.BatchJob;
import org.mvd265.internal.workflow.batch.Gpus;
import org.mvd265.internal.workflow.batch.JobRun;
import org.mvd265.internal.workflow.depth.DepthSurvey;
import org.mvd265.internal.workflow.video.Y4mIndexes;
import org.slf4j.LoggerFactory;

/**
 * Encodes one chunk on an executor. Doing so twice gives the same file, so Spark may retry it or run it speculatively.
 *
 * @param fileSystem where the job's paths lie
 * @param indexes the driver's, so that no task steps through its inputs
 * @param survey the driver's, so that no task reads all of the depth
 * @param framesDone counts the frames that were encoded
 * @param notes takes what the driver should tell the user
 */
record ChunkTask(
        URI fileSystem,
        BatchJob job,
        Y4mIndexes indexes,
        @Nullable DepthSurvey survey,
        LongAccumulator framesDone,
        CollectionAccumulator<String> notes)
        implements VoidFunction<Integer> {
    @Override
    public void call(Integer index) throws IOException {
        TaskContext task = TaskContext.get();
        ExecutorFlags.mismatch().ifPresent(notes::add);
        VectorCompiler.obstacle().ifPresent(why -> notes.add("executors use scalar code, since " + why));
        HadoopStorage storage = new HadoopStorage(SparkEnv.get().conf(), fileSystem);
        JobRun run = new JobRun(storage, job, indexes, survey, saidByTheDriver -> {});
        EncoderSettings.Builder settings = run.settings().threads(Math.max(1, task.cpus()));
        ResourceInformation gpu = task.resourcesJMap().get("gpu");
        if (gpu == null || gpu.addresses().length == 0) {
            settings.backend(Backend.CPU);
        } else {
            place(settings, gpu.addresses()[0], Gpus.indices());
        }
        run.encodeChunk(index, settings.build(), new EncoderListener() {
            @Override
            public void accessUnit(AccessUnit unit) {
                framesDone.add(1);
            }

            @Override
            public void message(String line) {
                LoggerFactory.getLogger(ChunkTask.class).info("{}, chunk {}: {}", job.name(), index, line);
            }
        });
    }

    /** Spark's address counts the machine's GPUs. A container that sees only its own GPU has another count. */
    static void place(EncoderSettings.Builder settings, String address, List<Integer> gpus) {
        if (gpus.isEmpty()) {
            settings.backend(Backend.CPU);
        } else {
            int number = address.matches("\\d{1,9}") ? Integer.parseInt(address) : 0;
            settings.backend(Backend.OPENCL).device(gpus.get(number % gpus.size()));
        }
    }
}
