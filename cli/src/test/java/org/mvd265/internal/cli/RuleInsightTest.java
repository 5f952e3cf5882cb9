package org.mvd265.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mvd265.internal.workflow.video.Size;

/** Maps, audits and studies, which show what rules do. */
class RuleInsightTest {
    @TempDir
    Path folder;

    @Test
    void mapsShowWhatIsNearAsForegroundAndLeaveTheStreamAlone() throws IOException {
        List<String> input = Sources.painted(
                folder, new Size(192, 64), 3, (layer, frame, x, y) -> layer % 2 == 0 ? 128 : x < 64 ? 20 : 200);
        Path maps = folder.resolve("maps");
        Run.of("encode", input, "--maps", maps, "--map-frames", 1, "-o", folder.resolve("a.bit"))
                .succeeded();
        Run.of("encode", input, "-o", folder.resolve("b.bit")).succeeded();
        assertThat(folder.resolve("a.bit")).hasSameBinaryContentAs(folder.resolve("b.bit"));

        assertThat(maps.toFile().list())
                .allMatch(name -> name.startsWith("frame_0001_layer_"))
                .contains("frame_0001_layer_3_modes.png", "frame_0001_layer_2_vectors.png");
        BufferedImage roi =
                ImageIO.read(maps.resolve("frame_0001_layer_0_roi.png").toFile());
        Color far = new Color(roi.getRGB(20, 20));
        Color near = new Color(roi.getRGB(150, 20));
        assertThat(far.getBlue()).isGreaterThan(far.getRed());
        assertThat(near.getRed()).isGreaterThan(near.getBlue());
        Color still = new Color(
                ImageIO.read(maps.resolve("frame_0001_layer_0_homogeneity.png").toFile())
                        .getRGB(150, 20));
        assertThat(still.getBlue()).isGreaterThan(still.getRed());

        List<String> job = Run.words("encode", input, "-o", folder.resolve("c.bit"));
        Run.of(job, "--map-frames", 1).failed(2, "needs --maps");
        Run.of(job, "--maps", maps, "--map-frames", 3).failed(2, "no frame 3");
    }

    /** Below slow, homogeneity adds the motion of every view to the analysis, and the search starts from that. */
    @Test
    void anAuditGivesTheStreamOfNoRule() throws IOException {
        List<String> job = Run.words("encode", Sources.scene(folder, "136x72", 2, 5), "--preset", "slow");
        Run.of(job, "-o", folder.resolve("plain.bit")).succeeded();
        Run run = Run.of(job, "--rule", "roi-split,homogeneity", "--audit-rules", "-o", folder.resolve("audit.bit"))
                .succeeded();
        assertThat(run.out() + run.err()).containsPattern("rule early-merge would have fired for [1-9]");
        assertThat(folder.resolve("audit.bit")).hasSameBinaryContentAs(folder.resolve("plain.bit"));
    }

    @Test
    void aStudySetsEachMethodBesideItsPaper() {
        assertThat(study("methods"))
                .containsPattern("\nhomogeneity, literal( +-?[0-9.]+){5} +56.6 +1.27 +0.52")
                .containsPattern("\nqti\\+1 with prediction +-?[0-9]")
                .containsPattern("fires +holds");
    }

    @Test
    void aStudyThatWasStoppedEncodesOnlyWhatIsMissing() throws IOException {
        List<String> study = Run.words("bench", "--study", "methods", "--presets", "fast", "--frames", 3, "-o", folder);
        List<String> both = Run.words(study, "--size", "72x40", "--only", "qti", "--only", "depth-skip");
        String first =
                Run.of(study, "--size", "72x40", "--only", "qti").succeeded().out();
        for (String report : List.of("bench.json", "bench.csv", "bench.html")) {
            Files.delete(folder.resolve(report));
        }
        Run.of(both).failed(4, "--resume goes on");
        Run.of(study, "--size", "64x40", "--resume").failed(3, "other pictures");
        Run resumed = Run.of(both, "--resume").succeeded();
        assertThat(resumed.err())
                .contains("resuming after 8 encodes", "2 encodes side by side")
                .doesNotContain("3 encodes");
        assertThat(resumed.out().replaceAll(" +", " "))
                .contains(
                        "\ndepth-skip ",
                        first.replaceAll(" +", " ")
                                .strip()
                                .lines()
                                .reduce((a, last) -> last)
                                .orElseThrow());
        assertThat(Run.of(both, "--resume", "--force").succeeded().err()).doesNotContain("side by side");
        Run.of(both, "--only", "qtx", "--force").failed(2, "no method 'qtx'");
    }

    @Test
    void theSearchRangeRuleIsAlsoSetAgainstAZonalSearch() {
        String table = Run.of(
                        "bench",
                        "--study",
                        "methods",
                        "--size",
                        "40x24",
                        "--frames",
                        2,
                        "-o",
                        folder,
                        "--only",
                        "search-range, literal, in a zonal search")
                .succeeded()
                .out();
        assertThat(table).containsPattern("\nzonal search +-?[0-9]").containsPattern("in a zonal search .* 31.3");
        Run.of("demo", "--motion-search", "full", "-o", folder.resolve("no.hevc"))
                .failed(2, "needs the preset reference");
    }

    @Test
    void aStudyWeighsEachTool() {
        assertThat(study("tools")).containsPattern("\nvso( +-?[0-9.]+){2} +-[0-9.]+");
        Run.of("bench", "--study", "tools", "--rd").failed(2, "excludes");
        Run.of("bench", "--study", "tries", "--size", "64x64", "-o", folder.resolve("none"))
                .failed(2, "needs a baseline and more");
    }

    private String study(String kind) {
        return Run.of("bench", "--study", kind, "--presets", "fast", "--size", "72x40", "--frames", 3, "-o", folder)
                .succeeded()
                .out();
    }
}
