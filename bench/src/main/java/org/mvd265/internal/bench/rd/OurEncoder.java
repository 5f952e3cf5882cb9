package org.mvd265.internal.bench.rd;

import java.io.IOException;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.internal.bench.common.Encode;
import org.mvd265.internal.bench.common.Footage;
import org.mvd265.internal.bench.common.Placements;
import org.mvd265.internal.bench.common.Tuning;

/** mvd265, within this JVM. */
public record OurEncoder(Footage footage, Tuning tuning) implements ComparedEncoder {
    private static final int WARM_UP_FRAMES = 9;

    @Override
    public String name() {
        return "mvd265 " + tuning.name();
    }

    @Override
    public void warmUp() throws IOException {
        new OurEncoder(footage.first(WARM_UP_FRAMES), tuning).encode(25, 34);
    }

    @Override
    public Coded encode(int qp, int depthQp) throws IOException {
        EncoderSettings settings = tuning.settingsFor(footage)
                .qp(qp)
                .depthQp(depthQp)
                .reconstruction(true)
                .build();
        return coded(Encode.of(footage, settings, Placements.of(settings.backend(), settings.device())));
    }

    /** Of an encode that has kept its reconstruction. */
    public static Coded coded(Encode encode) {
        return new Coded(
                encode.seconds(), LayerBytes.of(encode.stream(), encode.layers().size()), encode.layers());
    }
}
