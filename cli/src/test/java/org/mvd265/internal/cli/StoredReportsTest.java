package org.mvd265.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvd265.internal.bench.report.BenchResult;
import org.mvd265.internal.gpu.opencl.DeviceException;
import org.mvd265.internal.host.device.Backends;

/** The JSON of the last release is read whole, and a program written for it can read today's. */
@Timeout(120)
class StoredReportsTest {
    private static final Path REPORTS = Release.FOLDER.resolve("reports");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"bench.json, encode fast +cpu .* 1.00", "study.json, ultrafast"})
    void aBenchmarkIsReadWholeAndCompared(String name, String row) throws IOException {
        Path stored = REPORTS.resolve(name);
        ByteArrayOutputStream again = new ByteArrayOutputStream();
        BenchResult.read(stored).write(again);
        assertThat(values(again.toString(StandardCharsets.UTF_8))).containsAllEntriesOf(values(stored));
        assertThat(Run.of("bench", "--compare", stored, stored, "-o", folder)
                        .succeeded()
                        .out())
                .containsPattern(row);
    }

    @Test
    void infoSaysOfAStreamAllThatItSaid() throws IOException {
        Run run = Run.of("info", Release.FOLDER.resolve("batch/streams/pair_preset-veryslow.bit"), "--json");
        assertThat(values(run.succeeded().out())).containsAllEntriesOf(values(REPORTS.resolve("info.json")));
    }

    @Test
    void statisticsKeepTheirFields() throws IOException {
        Path stats = folder.resolve("stats.json");
        Run.of("demo", "--size", "32x24", "--views", 2, "--frames", 2, "--stats", stats)
                .succeeded();
        assertThat(fields(stats)).containsAll(fields(REPORTS.resolve("stats.json")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"search", "seeded-search", "homogeneity", "depth-statistics", "roi-filter"})
    void aSavedCaseIsReplayedAndTheReportKeepsItsFields(String kernel) throws IOException {
        try {
            Backends.device(Backends.ANY_DEVICE);
        } catch (DeviceException e) {
            Decoders.missing("an OpenCL device");
        }
        Path report = folder.resolve("validation.json");
        Run.of("validate", "--replay", Release.FOLDER.resolve("cases/" + kernel + ".json"), "--json", report)
                .succeeded();
        assertThat(fields(report)).containsAll(fields(REPORTS.resolve("validation.json")));
        assertThat(values(report)).containsEntry("/format", new JsonPrimitive("mvd265 validation"));
    }

    /** Each value's path, without the indices of arrays, and its type. */
    private static Set<String> fields(Path file) throws IOException {
        Set<String> fields = new TreeSet<>();
        values(file).forEach((path, value) -> fields.add(path.replaceAll("/\\d+", "/*") + ": " + type(value)));
        return fields;
    }

    private static String type(JsonElement value) {
        if (value instanceof JsonPrimitive primitive) {
            return primitive.isNumber() ? "number" : primitive.isBoolean() ? "boolean" : "string";
        }
        return "null";
    }

    private static Map<String, JsonElement> values(Path file) throws IOException {
        return values(Files.readString(file));
    }

    /** Every number, string, boolean and null by its path, such as {@code /layers/0/bytes}. */
    private static Map<String, JsonElement> values(String json) {
        Map<String, JsonElement> values = new TreeMap<>();
        collect("", JsonParser.parseString(json), values);
        assertThat(values).isNotEmpty();
        return values;
    }

    private static void collect(String path, JsonElement json, Map<String, JsonElement> values) {
        if (json.isJsonObject()) {
            json.getAsJsonObject().asMap().forEach((key, value) -> collect(path + "/" + key, value, values));
        } else if (json.isJsonArray()) {
            for (int i = 0; i < json.getAsJsonArray().size(); i++) {
                collect(path + "/" + i, json.getAsJsonArray().get(i), values);
            }
        } else {
            values.put(path, json);
        }
    }
}
