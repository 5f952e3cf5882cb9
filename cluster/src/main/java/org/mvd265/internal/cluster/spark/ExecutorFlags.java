package org.mvd265.internal.cluster.spark;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.spark.SparkConf;

/** Gives executors the launcher's flags for the JIT compiler. Their heap and collector are Spark's business. */
final class ExecutorFlags {
    static final String JDK = "spark.mvd265.executorJdk";
    private static final String ASSUMED_JDK = "mvd265.assumedJdk";
    private static final int OLDEST = 17;
    /** From this version on there are more flags, under which older JDKs are slow. */
    private static final int NEWER = 25;

    private ExecutorFlags() {}

    /**
     * Flags are chosen before any executor can be asked for its JDK. A driver that the cluster's own
     * {@code spark-submit} has started is likely to have the same one; the launcher's says nothing of it.
     */
    static String of(SparkConf conf, int driverJdk) throws IOException {
        int jdk = conf.getInt(JDK, conf.contains("spark.submit.deployMode") ? driverJdk : OLDEST);
        List<String> flags =
                new ArrayList<>(List.of("--add-modules=jdk.incubator.vector", "-D" + ASSUMED_JDK + "=" + jdk));
        flags.addAll(read("jvm.options"));
        if (jdk >= NEWER) {
            flags.addAll(read("jvm-25.options"));
        }
        return String.join(" ", flags);
    }

    /** On an executor: a note for the user if it has got the flags of another JDK. */
    static Optional<String> mismatch() {
        int actual = Runtime.version().feature();
        return mismatch(Integer.getInteger(ASSUMED_JDK, actual), actual);
    }

    static Optional<String> mismatch(int assumed, int actual) {
        return (assumed >= NEWER) == (actual >= NEWER)
                ? Optional.empty()
                : Optional.of("executors run on JDK " + actual + " with the flags for JDK " + assumed + "; " + JDK + "="
                        + actual + " makes them faster");
    }

    private static List<String> read(String file) throws IOException {
        try (InputStream in = Objects.requireNonNull(ExecutorFlags.class.getResourceAsStream(file))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> line.matches("-XX:.*(Compil|Inlin|Tier).*|-Djdk\\.incubator\\..*"))
                    .toList();
        }
    }
}
