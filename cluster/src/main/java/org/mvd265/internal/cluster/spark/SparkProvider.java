package org.mvd265.internal.cluster.spark;

import java.io.IOException;
import java.net.URISyntaxException;
import org.apache.spark.SparkConf;
import org.mvd265.internal.workflow.batch.Runner;

/** Sets up Spark for a batch. Settings that the user gave to {@code spark-submit}, or as properties, are kept. */
public final class SparkProvider implements Runner.Provider {
    @Override
    public Runner connect(String master, String jobFile) throws IOException {
        SparkConf conf = new SparkConf().setIfMissing("spark.app.name", "mvd265 " + jobFile);
        if (!master.isEmpty()) {
            conf.setMaster(master);
        } else if (!conf.contains("spark.master")) {
            throw new IllegalArgumentException("--spark needs a master, such as local[4] or spark://host:7077");
        }
        conf.setIfMissing("spark.jars", ownJar())
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing("spark.ui.showConsoleProgress", "false")
                .setIfMissing(
                        "spark.executor.defaultJavaOptions",
                        ExecutorFlags.of(conf, Runtime.version().feature()));
        HadoopStorage storage = new HadoopStorage(conf, new org.apache.hadoop.fs.Path(jobFile).toUri());
        SparkRunner runner = new SparkRunner(conf, storage, storage.pathOf(jobFile));
        // YARN's cluster mode sets this. It fails a driver that has no context after 100 s, or that ends without one.
        if (conf.contains("spark.yarn.app.id")) {
            runner.startNow();
        }
        return runner;
    }

    private static String ownJar() {
        try {
            return SparkProvider.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI()
                    .toString();
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }
}
