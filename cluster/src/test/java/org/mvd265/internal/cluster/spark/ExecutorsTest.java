package org.mvd265.internal.cluster.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExecutorsTest {
    private static final String CLUSTER = "master=spark://127.0.0.1:7077 ";

    @ParameterizedTest
    @CsvSource({
        "'', 2500, 2, 2, 2800m",
        "'', 40, 1, 1, 1024m",
        "executor.memory=4g task.cpus=4, 2500, 4, 4, 4g",
        "executor.cores=8, 2500, 2, 8, 10300m",
        "executor.cores=32 executor.memory=8g, 2500, 10, 32, 8g",
        "executor.cores=8 executor.memory=4g, 2500, 8, 8, 4g",
        "executor.resource.gpu.amount=2 task.resource.gpu.amount=1, 2500, 2, 4, 5300m",
        "master=local[8], 2500, 4, '', ''",
        "'master=local[8,2]', 40, 1, '', ''"
    })
    void whatTheUserLeavesOpenIsMadeToFit(String settings, int taskMib, int cpus, String cores, String memory) {
        SparkConf conf = conf(CLUSTER + settings);
        ExecutorSize size = new ExecutorSize(conf, 6000);
        size.check(taskMib);
        size.settle(taskMib);
        assertThat(conf.getInt("spark.task.cpus", 0)).isEqualTo(cpus);
        assertThat(conf.get("spark.executor.cores", "")).isEqualTo(cores);
        assertThat(conf.get("spark.executor.memory", "")).isEqualTo(memory);
        size.check(taskMib);
    }

    @ParameterizedTest
    @CsvSource({
        "executor.memory=1g, raise spark.executor.memory to 2800m",
        "executor.memory=4g executor.cores=8 task.cpus=4, 'to 5300m, or raise spark.task.cpus'",
        "master=local[8], raise --driver-memory"
    })
    void whatCannotFitIsRefused(String settings, String advice) {
        assertThatThrownBy(() -> new ExecutorSize(conf(CLUSTER + settings), 1024).check(2500))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(advice);
    }

    @ParameterizedTest
    @CsvSource({
        "submit.deployMode=client, 25, true",
        "submit.deployMode=client, 21, false",
        "submit.deployMode=client mvd265.executorJdk=17, 25, false",
        "'', 25, false",
        "mvd265.executorJdk=25, 17, true"
    })
    void executorsGetTheFlagsOfTheirJdk(String settings, int driverJdk, boolean newer) throws IOException {
        String flags = ExecutorFlags.of(conf(CLUSTER + settings), driverJdk);
        assertThat(flags).contains("jdk.incubator.vector", "dontinline").doesNotContain("GC", "-Xm");
        assertThat(flags.contains("-XX:FreqInlineSize")).isEqualTo(newer);
    }

    @Test
    void aWrongGuessAtTheJdkNamesTheSetting() {
        assertThat(ExecutorFlags.mismatch(17, 21)).isEmpty();
        assertThat(ExecutorFlags.mismatch(25, 17).orElseThrow()).contains(ExecutorFlags.JDK + "=17");
    }

    private static SparkConf conf(String settings) {
        SparkConf conf = new SparkConf(false);
        for (String setting : settings.strip().split(" ")) {
            conf.set("spark." + setting.split("=")[0], setting.split("=")[1]);
        }
        return conf;
    }
}
