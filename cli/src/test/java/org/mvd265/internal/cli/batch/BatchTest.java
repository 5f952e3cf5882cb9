package org.mvd265.internal.cli.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mvd265.internal.cli.Decoders;
import org.mvd265.internal.cli.Run;
import org.mvd265.internal.cli.Sources;
import org.mvd265.internal.workflow.console.ExitStatus;

@Timeout(120)
class BatchTest {
    private static final String JOBS = """
            version: 1
            output: my streams
            defaults:
              preset: ultrafast
              chunk-frames: 3
              qp: 40
            jobs:
              - name: pair
                views: [[texture_0.y4m, depth_0.y4m], [texture_1.y4m, depth_1.y4m]]
                cameras: cameras.cfg
                camera-numbers: [0, 1]
                sweep: {qp: [25, 35], hash: [null, md5]}
              - name: stereo
                views: [[texture_0.y4m], [texture_1.y4m]]
                chunk-frames: null
            """;

    @TempDir
    Path folder;

    private List<String> input;
    private Path streams;

    @BeforeEach
    void writeScene() throws IOException {
        input = Sources.scene(folder, "32x24", 2, 5);
        streams = folder.resolve("my streams");
    }

    @Test
    void eachJobIsTheStreamThatEncodeMakes() throws IOException {
        assertThat(batch(JOBS, "--memory", 1).succeeded().out()).containsPattern("pair_qp-35_hash-md5 +done +5 ");
        assertThat(streams.toFile().list())
                .containsExactlyInAnyOrder(
                        ".journal",
                        "summary.csv",
                        "stereo.bit",
                        "pair_qp-25_hash-none.bit",
                        "pair_qp-25_hash-md5.bit",
                        "pair_qp-35_hash-none.bit",
                        "pair_qp-35_hash-md5.bit");
        Path single = folder.resolve("single.bit");
        Run.of(
                        "encode",
                        input,
                        List.of("--backend scalar --preset ultrafast --chunk-frames 3 --qp 35 --hash md5".split(" ")),
                        "-o",
                        single)
                .succeeded();
        assertThat(streams.resolve("pair_qp-35_hash-md5.bit")).hasSameBinaryContentAs(single);
        assertThat(Files.readAllLines(streams.resolve("summary.csv")))
                .hasSize(6)
                .startsWith("job,status,frames,bytes,kbit_s,texture_db,depth_db,seconds,error")
                .anyMatch(row -> row.startsWith(
                        "pair_qp-35_hash-md5,done,5," + single.toFile().length() + ","));
    }

    @Test
    void aJobCanEndInAMovie() throws IOException {
        String jobs = """
                version: 1
                output: my streams
                defaults: {preset: ultrafast, chunk-frames: 3, views: [[texture_0.y4m, depth_0.y4m]], container: mov}
                jobs:
                  - {name: eyes, format: mv-hevc, spatial-fov: 70, audio: tone.wav}
                  - {name: mute, audio: missing.wav}
                """;
        Decoders.run(folder, List.of("ffmpeg -nostdin -f lavfi -i sine -t 1 tone.wav".split(" ")));
        Run checked = batch(jobs, "--check");
        assertThat(checked.out()).containsPattern("eyes +to do").containsPattern("mute +failed");
        assertThat(checked.err()).contains("missing.wav");
        assertThat(streams).doesNotExist();
        assertThat(statuses(batch(jobs))).isEqualTo("done failed");
        Path single = folder.resolve("single.mov");
        Run.of(
                        List.of("encode --preset ultrafast --chunk-frames 3 --format mv-hevc --spatial-fov 70"
                                .split(" ")),
                        List.of("--view", folder.resolve("texture_0.y4m"), folder.resolve("depth_0.y4m")),
                        List.of("--audio", folder.resolve("tone.wav"), "-o", single))
                .succeeded();
        assertThat(streams.resolve("eyes.mov")).hasSameBinaryContentAs(single);
        assertThat(Decoders.ffprobe(single)).contains("nb_frames=5", "codec_name=pcm_s16le");
        assertThat(statuses(batch(jobs))).isEqualTo("skipped failed");
        Decoders.run(folder, List.of("ffmpeg -nostdin -y -f lavfi -i sine -t 2 tone.wav".split(" ")));
        assertThat(batch(jobs).err()).contains("eyes.mov: exists, but not from these inputs");
    }

    @Test
    void aSecondRunDoesOnlyWhatIsMissingAndReplacesNothingUnasked() throws IOException {
        batch(JOBS).succeeded();
        Files.delete(streams.resolve("pair_qp-25_hash-md5.bit"));
        assertThat(statuses(batch(JOBS).succeeded())).isEqualTo("skipped done skipped skipped skipped");
        Files.writeString(streams.resolve("pair_qp-25_hash-none.bit"), "the user's own");
        Run changed = batch(JOBS.replace("qp: 40", "qp: 41"));
        changed.failed(ExitStatus.FAILURE, "2 of the jobs failed");
        assertThat(statuses(changed)).isEqualTo("failed skipped skipped skipped failed");
        assertThat(streams.resolve("pair_qp-25_hash-none.bit")).hasContent("the user's own");
        assertThat(statuses(batch(JOBS, "--force"))).isEqualTo("done skipped skipped skipped skipped");
        assertThat(folder.resolve("cameras.cfg").toFile().setLastModified(1000)).isTrue();
        assertThat(statuses(batch(JOBS, "--force", "--check"))).isEqualTo("to to to to skipped");
    }

    @Test
    void aFailedJobIsReportedAndTheOthersGoOn() throws IOException {
        Files.delete(folder.resolve("depth_1.y4m"));
        Run run = batch(JOBS);
        run.failed(ExitStatus.FAILURE, "4 of the jobs failed");
        assertThat(statuses(run)).isEqualTo("failed failed failed failed done");
        assertThat(streams.resolve("summary.csv")).content().contains("depth_1.y4m: no such file\"");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "version: 1 | version: 2 | line 1: this release reads job files of version 1",
                "qp: 40 | qq: 40 | line 6: 'qq' is not one of",
                "qp: 40 | qp: 60 | line 13: job stereo: qp is 60",
                "qp: 40 | qp: [40, 45] | line 6: qp takes one value",
                "qp: 40 | preset: slow | line 6: preset is set twice",
                "[25, 35] | [] | line 8: 'qp' is missing or empty",
                "[25, 35] | [25, 25] | two jobs named pair_qp-25_hash-none",
                "name: stereo | name: ../stereo | cannot name a file",
                "[[texture_0.y4m], [texture_1.y4m]] | [texture_0.y4m, depth_0.y4m] | line 14: a view is",
                "[0, 1] | [0, 1 | this is not YAML"
            })
    void aMistakeAnywhereStopsTheBatchBeforeAnyWork(String right, String wrong, String message) throws IOException {
        batch(JOBS.replace(right, wrong)).failed(ExitStatus.BAD_INPUT, message);
        assertThat(streams).doesNotExist();
    }

    private Run batch(String jobs, Object... more) throws IOException {
        return Run.of(
                "batch", Files.writeString(folder.resolve("jobs.yaml"), jobs), "--backend", "scalar", List.of(more));
    }

    private static String statuses(Run run) {
        return run.out().lines().skip(1).map(row -> row.split(" +")[1]).collect(Collectors.joining(" "));
    }
}
