package org.mvd265.internal.bench.rd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.GsonBuilder;
import com.google.gson.reflect.TypeToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvd265.internal.bench.Tools;
import org.mvd265.internal.bench.rd.BdRate.Sample;
import org.mvd265.internal.bench.rd.RdCurve.Measure;

class BdRateTest {
    private static final Path SHARED = Path.of("../../shared");

    private static List<Sample> curve(double... ratesAndPsnrs) {
        return IntStream.range(0, ratesAndPsnrs.length / 2)
                .mapToObj(i -> new Sample(ratesAndPsnrs[2 * i], ratesAndPsnrs[2 * i + 1]))
                .toList();
    }

    @Test
    void aFixedShareOfTheRateIsTheBdRate() {
        List<Sample> anchor = curve(900, 42, 400, 39.5, 210, 36, 100, 33);
        List<Sample> test = anchor.stream()
                .map(point -> new Sample(0.8 * point.rate(), point.psnr()))
                .toList();
        assertThat(BdRate.of(anchor, test)).hasValueCloseTo(-20.0, within(1e-9));
    }

    @Test
    void onlyTheSharedRangeCounts() {
        // The rate doubles every 3 dB, so 3 dB more at each rate is half the rate at each PSNR.
        List<Sample> anchor = curve(100, 30, 200, 33, 400, 36, 800, 39);
        assertThat(BdRate.of(anchor, curve(100, 33, 200, 36, 400, 39, 800, 42))).hasValueCloseTo(-50.0, within(1e-9));
        assertThat(BdRate.of(anchor, curve(100, 40, 200, 43, 400, 46, 800, 49))).isEmpty();
        assertThat(BdRate.of(anchor, curve(100, 35, 200, 35, 400, 35, 800, 35))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"x265-medium", "x265-veryslow"})
    void agreesWithTheScoringToolOnTheAnchors(String name, @TempDir Path scratch) throws Exception {
        assumeTrue(Files.isDirectory(SHARED), "skipped: the shared material is not here");
        Path anchor = SHARED.resolve("anchors/htm.json");
        Path test = SHARED.resolve("anchors/" + name + ".json");
        String tool = SHARED.resolve("tools/mvdscore").toString();
        String table = Tools.run(new ProcessBuilder(tool, "compare", anchor.toString(), test.toString()), scratch)
                .out();
        List<String[]> rows = table.lines()
                .filter(line -> !line.startsWith("mean"))
                .map(line -> line.split("[ %]+"))
                .toList();
        assertThat(rows).hasSize(4);
        for (String[] row : rows) {
            for (Measure measure : Measure.values()) {
                assertThat(read(test, row[0]).bdRate(read(anchor, row[0]), measure))
                        .hasValueCloseTo(Double.parseDouble(row[2 + 2 * measure.ordinal()]), within(0.051));
            }
        }
    }

    private static RdCurve read(Path file, String clip) throws IOException {
        Map<String, List<RdCurve.Point>> clips = new GsonBuilder()
                .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
                .create()
                .fromJson(Files.readString(file), new TypeToken<Map<String, List<RdCurve.Point>>>() {});
        return new RdCurve(clip, clips.get(clip));
    }
}
