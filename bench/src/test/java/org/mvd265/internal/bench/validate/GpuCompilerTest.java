package org.mvd265.internal.bench.validate;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mvd265.internal.bench.Tools;
import org.mvd265.internal.gpu.opencl.Program;

/** Clang compiles the kernels for two GPUs. What it reports shows faults that a CPU runs through at full speed. */
class GpuCompilerTest {
    /** The least that OpenCL 1.2 grants. Two groups then fit a compute unit of 64 KB. */
    private static final int LOCAL_BYTES = 32 * 1024;

    @TempDir
    private Path folder;

    @ParameterizedTest
    @EnumSource
    void nothingSpillsOnAmd(Program program) throws Exception {
        String code =
                compile(program, "amdgcn--amdhsa.bc", "-target", "amdgcn-amd-amdhsa", "-mcpu=gfx1030", "-nogpulib");
        assertThat(numbers(code, "\\.(?:[sv]gpr_spill_count|private_segment_fixed_size): +(\\d+)"))
                .isNotEmpty()
                .containsOnly(0);
        assertThat(numbers(code, "\\.group_segment_fixed_size: +(\\d+)"))
                .isNotEmpty()
                .allMatch(bytes -> bytes <= LOCAL_BYTES);
        assertThat(code.contains("v_sad_u8")).isEqualTo(program == Program.ANALYSIS);
    }

    /** PTX has no limit on registers, so its only private memory is that of arrays which could not stay in them. */
    @ParameterizedTest
    @EnumSource
    void nothingLeavesTheRegistersOnNvidia(Program program) throws Exception {
        String code =
                compile(program, "nvptx64--nvidiacl.bc", "-target", "nvptx64-nvidia-nvcl", "-march=sm_75", "-DDP4A");
        assertThat(numbers(code, "__local_depot\\d+\\[(\\d+)]")).isEmpty();
        assertThat(code.split("\\.entry ")).hasSizeGreaterThan(1).allSatisfy(kernel -> assertThat(
                        numbers(kernel, "\\.shared .*\\[(\\d+)]").stream()
                                .mapToInt(Integer::intValue)
                                .sum())
                .isLessThanOrEqualTo(LOCAL_BYTES));
        assertThat(code.contains("vabsdiff4.u32.u32.u32.add")).isEqualTo(program == Program.ANALYSIS);
        assertThat(code.contains("dp4a")).isEqualTo(program == Program.PROPOSAL);
    }

    private String compile(Program program, String builtIns, String... target) throws Exception {
        Path library = Path.of("/usr/lib/clc", builtIns);
        if (!Files.exists(library)) {
            Tools.missing("libclc is not installed");
        }
        List<String> command = new ArrayList<>(List.of(Tools.program("clang-15", "clang")));
        command.addAll(List.of(target));
        command.addAll(List.of("-cl-std=CL1.2", "-O3", "-S", "-o", "-", "-Xclang", "-finclude-default-header"));
        command.addAll(List.of("-Xclang", "-mlink-builtin-bitcode", "-Xclang", library.toString()));
        command.add(Files.writeString(folder.resolve("kernels.cl"), program.source())
                .toString());
        Tools.Finished run = Tools.run(new ProcessBuilder(command), folder);
        assertThat(run.status()).as(run.err()).isZero();
        return run.out();
    }

    private static List<Integer> numbers(String code, String regex) {
        return Pattern.compile(regex)
                .matcher(code)
                .results()
                .map(match -> Integer.valueOf(match.group(1)))
                .toList();
    }
}
