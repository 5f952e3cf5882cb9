package org.mvd265.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A study's checkpoint outlives its release. */
@Timeout(120)
class StoredStudyTest {
    private static final Path STORED = Release.FOLDER.resolve("half-done/study.json");

    @TempDir
    Path folder;

    @Test
    void aWholeStudyIsReportedWithNoEncode() throws IOException {
        Path file = Files.copy(STORED, folder.resolve("study.json"));
        Run run = resume();
        assertThat(run.err()).contains("resuming after 8 encodes").doesNotContain("at QP");
        assertThat(run.out()).containsPattern("\nqti +-?[0-9]");
        assertThat(file).hasSameBinaryContentAs(STORED);
    }

    @Test
    void encodesThatThisEncoderDoesNotRepeatStayInTheFileAndAreMeasuredAgain() throws IOException {
        Path file = Files.copy(STORED, folder.resolve("study.json"));
        assertThat(resume("--only", "depth-skip").err()).contains("superseded", "3 encodes side by side");
        assertThat(list(file, "encodes")).hasSize(12);
        assertThat(list(file, "superseded")).isEqualTo(list(STORED, "encodes"));
        resume("--only", "depth-skip", "--only", "roi-split");
        assertThat(list(file, "superseded")).isEqualTo(list(STORED, "encodes"));
    }

    @Test
    void anotherReleaseNumberAloneCostsNothingKept() throws IOException {
        resume();
        Path file = folder.resolve("study.json");
        Files.writeString(file, Files.readString(file).replaceAll("(\"(settings|baseline)\": \")\\S+", "$10.1.9"));
        assertThat(resume("--only", "depth-skip").err())
                .contains("another release's baseline", "2 encodes side by side")
                .doesNotContain("superseded", "3 encodes");
        assertThat(list(file, "encodes")).hasSize(12);
    }

    private Run resume(String... more) {
        String study = "bench --study methods --presets fast --size 32x24 --frames 2 --resume --force --only qti";
        return Run.of(List.of(study.split(" ")), List.of(more), "-o", folder).succeeded();
    }

    private static JsonArray list(Path file, String name) throws IOException {
        return JsonParser.parseString(Files.readString(file)).getAsJsonObject().getAsJsonArray(name);
    }
}
