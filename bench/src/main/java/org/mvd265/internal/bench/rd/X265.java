package org.mvd265.internal.bench.rd;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.bench.common.Footage;

/** x265 in its constant-quality mode, with each layer as a stream of its own. */
public record X265(ScratchFolder scratch, String preset, int intraPeriod) implements ComparedEncoder {
    @Override
    public String name() {
        return "x265 " + preset;
    }

    @Override
    public Coded encode(int qp, int depthQp) throws IOException {
        Footage footage = scratch.footage;
        double seconds = 0;
        List<Long> bytes = new ArrayList<>();
        List<List<Frame>> layers = new ArrayList<>();
        for (int layer = 0; layer < footage.format().layers(); layer++) {
            List<String> command = new ArrayList<>(List.of("x265", "--input", scratch.source(layer)));
            command.addAll(List.of("--input-res", footage.format().size().toString()));
            command.addAll(
                    List.of("--fps", Double.toString(footage.format().rate().value())));
            command.addAll(List.of("--preset", preset, "--tune", "psnr", "--no-info", "--log-level", "error"));
            command.addAll(List.of("--keyint", Integer.toString(intraPeriod == 0 ? -1 : intraPeriod)));
            command.addAll(List.of("--crf", Integer.toString(footage.format().isDepth(layer) ? depthQp : qp)));
            command.addAll(List.of("--recon", "recon.yuv", "-o", "out.hevc"));
            seconds += scratch.run(command);
            bytes.add(Files.size(scratch.file("out.hevc")));
            layers.add(scratch.read("recon.yuv", layer));
        }
        return new Coded(seconds, bytes, layers);
    }
}
