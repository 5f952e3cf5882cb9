package org.mvd265.internal.workflow.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputsTest {
    @TempDir
    Path folder;

    @Test
    void aFileTakesItsNameOnlyWhenCommitted() throws IOException {
        Path file = folder.resolve("new folder/out.bit");
        try (Outputs outputs = new Outputs(List.of(), false)) {
            outputs.create(file).write(new byte[100_000]);
            assertThat(file).doesNotExist();
            outputs.commit();
        }
        assertThat(file).hasSize(100_000);
        assertThat(file.getParent().toFile().list()).containsExactly("out.bit");
    }

    @Test
    void anAbandonedJobLeavesTheDiskAsItWas() throws IOException {
        Path earlier = Files.writeString(folder.resolve("out.bit"), "earlier");
        try (Outputs outputs = new Outputs(List.of(), true)) {
            outputs.create(earlier).write(new byte[100_000]);
            outputs.create(folder.resolve("a/b/layer_0.yuv")).write(1);
        }
        assertThat(earlier).hasContent("earlier");
        assertThat(folder.toFile().list()).containsExactly("out.bit");
    }

    @Test
    void replacingMustBeAskedForAndNeverHitsAnInput() throws IOException {
        Path input = Files.writeString(folder.resolve("in.yuv"), "input");
        Path link = Files.createSymbolicLink(folder.resolve("link.bit"), input);
        try (Outputs careful = new Outputs(List.of(), false);
                Outputs forced = new Outputs(List.of(input), true)) {
            assertThatThrownBy(() -> careful.create(input)).hasMessageContaining("--force");
            assertThatThrownBy(() -> forced.create(link)).hasMessageContaining("is an input");
            assertThatThrownBy(() -> forced.create(folder)).hasMessageContaining("is a folder");
            forced.create(folder.resolve("twice"));
            assertThatThrownBy(() -> forced.create(folder.resolve("./twice"))).hasMessageContaining("two outputs");
        }
        assertThat(input).hasContent("input");
    }

    @Test
    void aFileThatAppearsMeanwhileIsKept() throws IOException {
        Path file = folder.resolve("out.bit");
        try (Outputs outputs = new Outputs(List.of(), false)) {
            outputs.create(file).write(1);
            Files.writeString(file, "another run");
            assertThatThrownBy(outputs::commit).isInstanceOf(OutputException.class);
        }
        assertThat(file).hasContent("another run");
    }

    @Test
    void aDeadRunsPartIsRemovedAndALiveOnesIsNot() throws IOException {
        Path file = folder.resolve("out.bit");
        Path dead = Files.writeString(folder.resolve(".out.bit.0123abcd.part"), "half");
        Path empty = Files.createFile(folder.resolve(".out.bit.4567abcd.part"));
        Files.setLastModifiedTime(empty, FileTime.fromMillis(0));
        try (Outputs first = new Outputs(List.of(), true);
                Outputs second = new Outputs(List.of(), true)) {
            first.create(file).write(new byte[100_000]);
            second.create(file);
            first.commit();
        }
        assertThat(dead).doesNotExist();
        assertThat(empty).doesNotExist();
        assertThat(file).hasSize(100_000);
    }
}
