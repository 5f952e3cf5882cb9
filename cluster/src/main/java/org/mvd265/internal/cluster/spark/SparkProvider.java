package org.mvd265.internal.cluster.spark;

import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
                .setIfMissing("spark.executorEnv.POCL_SIGFPE_HANDLER", "0")
                .setIfMissing("spark.executor.defaultJavaOptions", executorOptions());
        HadoopStorage storage = new HadoopStorage(conf, new org.apache.hadoop.fs.Path(jobFile).toUri());
        return new SparkRunner(conf, storage, storage.pathOf(jobFile));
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

    /** Executors get the launcher's flags for the JIT compiler. Their heap and collector are Spark's business. */
    private static String executorOptions() throws IOException {
        try (InputStream in = Objects.requireNonNull(SparkProvider.class.getResourceAsStream("jvm.options"))) {
            Stream<String> tuning = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> line.matches("-XX:.*(Compil|Inlin|Tier).*|-Djdk\\.incubator\\..*"));
            return Stream.concat(Stream.of("--add-modules=jdk.incubator.vector"), tuning)
                    .collect(Collectors.joining(" "));
        }
    }
}
