package org.mvd265.internal.bench.validate;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.mvd265.api.encode.Backend;
import org.mvd265.internal.bench.Tools;
import org.mvd265.internal.bench.common.Placements;
import org.mvd265.internal.gpu.opencl.DeviceOptions;
import org.mvd265.internal.testvectors.golden.GoldenEncode;

/** Holds the golden hashes to the encoder, or with -Dgolden.update rewrites them. */
class GoldenTest {
    private static final Path SOURCE =
            Path.of("../testvectors/src/main/resources/org/mvd265/internal/testvectors/golden/encodes.txt");

    @Test
    void everyBackEndGivesTheGoldenHashes() throws IOException {
        List<String> hashes = new ArrayList<>();
        for (GoldenEncode golden : GoldenEncode.all()) {
            hashes.add(Golden.sha256(golden, Placements.of(Backend.SCALAR)));
        }
        if (Boolean.getBoolean("golden.update")) {
            rewrite(hashes.iterator());
        } else {
            assertThat(hashes)
                    .as("if the encoder was meant to change, docs/validation.md says how to rewrite the hashes")
                    .isEqualTo(GoldenEncode.all().stream()
                            .map(GoldenEncode::sha256)
                            .toList());
        }
        for (int i = 0; i < hashes.size(); i++) {
            GoldenEncode golden = GoldenEncode.all().get(i);
            assertThat(Golden.sha256(golden, Placements.of(Backend.CPU))).isEqualTo(hashes.get(i));
            assertThat(Golden.sha256(golden, Placements.on(Tools.device(), DeviceOptions.defaults())))
                    .isEqualTo(hashes.get(i));
        }
    }

    private static void rewrite(Iterator<String> hashes) throws IOException {
        Files.write(
                SOURCE,
                Files.readAllLines(SOURCE).stream()
                        .map(line -> line.startsWith("#") ? line : line.replaceAll("\\S+$", hashes.next()))
                        .toList());
    }
}
