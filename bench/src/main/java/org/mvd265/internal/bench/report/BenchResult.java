package org.mvd265.internal.bench.report;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.mvd265.internal.bench.common.Footage;
import org.mvd265.internal.bench.common.Json;
import org.mvd265.internal.bench.projection.Projection;
import org.mvd265.internal.bench.rd.RdCurve;
import org.mvd265.internal.bench.speed.EncodeTime;
import org.mvd265.internal.bench.speed.KernelTime;
import org.mvd265.internal.bench.speed.Scaling;
import org.mvd265.internal.workflow.file.InputException;

/**
 * All that one run of the benchmark measured. Its components' names are the keys of the JSON file, and so are kept.
 *
 * @param curves the first is the anchor of BD-rates
 * @param studies the tables of a study; a file may lack them, the projections and the scaling
 */
public record BenchResult(
        Input input,
        Map<String, String> machine,
        List<KernelTime> kernels,
        List<EncodeTime> encodes,
        List<RdCurve> curves,
        List<Picture> maps,
        List<Sheet> studies,
        List<Projection> projections,
        List<Scaling> scaling) {
    private static final String FORMAT = "mvd265 bench";

    /** What was encoded. */
    public record Input(String description, String checksum, int frames, double frameRate) {
        public Input {
            Objects.requireNonNull(description);
            Objects.requireNonNull(checksum);
            if (frames <= 0 || !(frameRate > 0)) {
                throw new IllegalArgumentException("an input needs frames and a frame rate");
            }
        }

        public static Input of(Footage footage) {
            return new Input(
                    footage.description(),
                    footage.checksum(),
                    footage.frames(),
                    footage.format().rate().value());
        }
    }

    /** A picture with the encoder's decisions drawn on it. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Picture(String caption, byte[] png) {
        public Picture {
            Objects.requireNonNull(caption);
            Objects.requireNonNull(png);
        }
    }

    public BenchResult {
        Objects.requireNonNull(input);
        machine = new LinkedHashMap<>(machine);
        kernels = List.copyOf(kernels);
        encodes = List.copyOf(encodes);
        curves = List.copyOf(curves);
        maps = List.copyOf(maps);
        studies = List.copyOf(Objects.requireNonNullElse(studies, List.of()));
        projections = List.copyOf(Objects.requireNonNullElse(projections, List.of()));
        scaling = List.copyOf(Objects.requireNonNullElse(scaling, List.of()));
    }

    public static BenchResult read(Path file) throws InputException {
        return Json.read(file, FORMAT, BenchResult.class);
    }

    public void write(OutputStream out) throws IOException {
        Json.write(out, FORMAT, this);
    }
}
