package org.mvd265.internal.bench.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mvd265.internal.bench.Tools;
import org.mvd265.internal.bench.rd.RdCurve;
import org.mvd265.internal.bench.speed.EncodeTime;
import org.mvd265.internal.bench.speed.KernelTime;
import org.mvd265.internal.workflow.file.InputException;

class ReportTest {
    private static final String MARKUP = "</script><i id=injected>\"x\".yuv";

    @TempDir
    private Path folder;

    private static RdCurve curve(String name, double share) {
        return new RdCurve(
                name,
                IntStream.range(0, 4)
                        .mapToObj(i -> new RdCurve.Point(
                                25 + 5 * i,
                                share,
                                List.of((long) (share * (8000 >> i)), (long) (share * (800 >> i))),
                                List.of(42.0 - 3 * i, 40.0),
                                41.0 - 3 * i,
                                null))
                        .toList());
    }

    private static BenchResult result(String checksum, double seconds) {
        return new BenchResult(
                new BenchResult.Input(MARKUP, checksum, 10, 30),
                Map.of("OpenCL device", "=1+1"),
                List.of(
                        new KernelTime("pyramid", 2, 1, null),
                        new KernelTime("search", 9, 1, new KernelTime.OnDevice(0.25, 0.2, 0.01))),
                List.of(new EncodeTime("medium", "cpu", seconds, 0.1, Map.of("search", 1.0), null)),
                List.of(curve("anchor", 1), curve(MARKUP, 0.5)),
                List.of(),
                List.of(),
                List.of(),
                List.of());
    }

    @Test
    void aResultWithoutStudiesOrProjectionsOpens() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        result("a", 2).write(out);
        String text = out.toString(StandardCharsets.UTF_8)
                .replaceFirst(",\\s*\"studies\": \\[\\s*],\\s*\"projections\": \\[\\s*]", "");
        assertThat(text).doesNotContain("studies", "projections");
        assertThat(BenchResult.read(Files.writeString(folder.resolve("bench.json"), text)))
                .isEqualTo(result("a", 2));
    }

    @Test
    void aResultReadsBackAndADamagedOneIsRefused() throws IOException {
        Path file = folder.resolve("bench.json");
        try (OutputStream out = Files.newOutputStream(file)) {
            result("a", 2).write(out);
        }
        assertThat(BenchResult.read(file)).isEqualTo(result("a", 2));
        String text = Files.readString(file);
        for (String damaged : List.of(
                "",
                "[]",
                text.substring(0, 99),
                text.replace("curves", "c"),
                text.replace("\"version\": 1", "\"version\": 2"))) {
            Files.writeString(file, damaged);
            assertThatThrownBy(() -> BenchResult.read(file))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("bench.json");
        }
    }

    @Test
    void namesStayTextInCsvAndFiguresStayFigures() {
        assertThat(Report.of(result("a", 2)).csv().lines())
                .contains(
                        "\"OpenCL device\",\"'=1+1\"",
                        "\"</script><i id=injected>\"\"x\"\".yuv\",-50.00,-50.00,-50.00,2.00",
                        "medium,cpu,5.00,1.00,5.0,",
                        "search,9.000,1.000,0.250,0.200,0.010,4.00",
                        "pyramid,2.000,1.000,,,,");
    }

    @Test
    void comparesResultsOfTheSamePicturesOnly() {
        assertThat(Report.comparing(result("a", 2), result("a", 1)).csv().lines())
                .contains("\"encode medium\",cpu,2000.000,1000.000,2.00", "\"B: anchor\",0.00,0.00,0.00,1.00");
        assertThatIllegalArgumentException().isThrownBy(() -> Report.comparing(result("a", 2), result("b", 2)));
    }

    @Test
    void thePageDrawsItselfInABrowserAndNamesStayText() throws Exception {
        Path page = Files.writeString(folder.resolve("bench.html"), Page.of(Report.of(result("a", 2))));
        List<String> command = new ArrayList<>(List.of(Tools.program("chromium", "chromium-browser", "google-chrome")));
        command.addAll(List.of("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"));
        command.addAll(List.of(
                "--disable-background-networking",
                "--disable-component-update",
                "--host-resolver-rules=MAP * ~NOTFOUND"));
        if (System.getProperty("user.name").equals("root")) {
            command.add("--no-sandbox");
        }
        command.addAll(List.of(
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom",
                page.toUri().toString()));
        String dom = Tools.run(new ProcessBuilder(command), folder).out();
        assertThat(dom.split("data-drawn=\"true\"")).as("four charts").hasSize(5);
        assertThat(dom.substring(0, dom.indexOf("</main>")))
                .contains("<td class=\"figure\">-50.00</td>", "&lt;/script&gt;&lt;i id=injected&gt;");
        assertThat(dom).doesNotContain("<i id=");
    }
}
