package org.mvd265.internal.gpu.opencl;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** The sets of kernels that are compiled together. One that an encode does not use costs it no compiling. */
public enum Program {
    ANALYSIS("pyramid", "match", "search", "homogeneity", "depth", "lookahead"),
    PROPOSAL(
            "reference",
            "cu",
            "inherit",
            "predict",
            "publish",
            "refine",
            "merge",
            "residual",
            "inter",
            "intra",
            "wedgelet",
            "quadtree"),
    TEMPORAL_FILTER("temporal_filter"),
    ROI_FILTER("roi");

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> files;

    Program(String... files) {
        this.files = List.of(files);
    }

    /** The whole OpenCL C source, with the host's constants. */
    public String source() {
        StringBuilder source = new StringBuilder(Constants.source()).append(read("common"));
        files.forEach(name -> source.append(read(name)));
        return source.toString();
    }

    private static String read(String name) {
        try (InputStream file = Objects.requireNonNull(Program.class.getResourceAsStream(name + ".cl"))) {
            return "#line 1 \"" + name + ".cl\"\n" + new String(file.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
