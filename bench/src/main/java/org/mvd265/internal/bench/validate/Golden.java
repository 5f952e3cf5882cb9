package org.mvd265.internal.bench.validate;

import java.io.IOException;
import java.util.Locale;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.Preset;
import org.mvd265.api.encode.Structure;
import org.mvd265.internal.bench.common.Encode;
import org.mvd265.internal.bench.common.Footage;
import org.mvd265.internal.host.device.Placement;
import org.mvd265.internal.testvectors.golden.GoldenEncode;
import org.mvd265.internal.workflow.encode.ClipEncoder;

/** Repeats a golden encode. */
final class Golden {
    private Golden() {}

    static String sha256(GoldenEncode golden, Placement placement) throws IOException {
        return encode(golden, placement).sha256();
    }

    /** With its reconstruction. */
    static Encode encode(GoldenEncode golden, Placement placement) throws IOException {
        Footage footage = golden.bitDepth() == 8
                ? Footage.generated(golden.width(), golden.height(), golden.views(), golden.frames())
                : Footage.generatedDeep(golden.width(), golden.height(), golden.views(), golden.frames());
        EncoderSettings settings = ClipEncoder.settingsFor(footage.format())
                .preset(Preset.valueOf(constantName(golden.preset())))
                .structure(Structure.valueOf(constantName(golden.structure())))
                .qp(golden.qp())
                .reconstruction(true)
                .build();
        return Encode.of(footage, settings, placement);
    }

    private static String constantName(String word) {
        return word.toUpperCase(Locale.ROOT).replace('-', '_');
    }
}
