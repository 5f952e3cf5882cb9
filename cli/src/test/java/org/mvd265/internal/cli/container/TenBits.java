package org.mvd265.internal.cli.container;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.mvd265.Mvd265;
import org.mvd265.api.encode.AccessUnit;
import org.mvd265.api.encode.Backend;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.Preset;
import org.mvd265.api.encode.Structure;
import org.mvd265.internal.core.bitstream.NalBytes;
import org.mvd265.internal.core.bitstream.NalUnit;
import org.mvd265.internal.core.bitstream.NalUnitType;
import org.mvd265.internal.core.decode.DecodeOptions;
import org.mvd265.internal.core.header.ProfileTierLevel;
import org.mvd265.internal.core.header.Sps;
import org.mvd265.internal.core.header.SpsSyntax;
import org.mvd265.internal.core.header.Vps;
import org.mvd265.internal.core.header.VpsSyntax;
import org.mvd265.internal.workflow.clip.StreamClip;
import org.mvd265.internal.workflow.encode.ClipEncoder;
import org.mvd265.internal.workflow.file.Storage;
import org.mvd265.internal.workflow.mp4.Spatial;
import org.mvd265.internal.workflow.mux.AnnexBWriter;
import org.mvd265.internal.workflow.mux.Container;
import org.mvd265.internal.workflow.mux.MuxSettings;
import org.mvd265.internal.workflow.mux.StreamWriter;

/**
 * Makes MV-HEVC of 10 bits, which no program of the tests can encode. Slices without SAO read the same at any bit
 * depth, and give samples about four times as large, so only the headers have to change.
 */
final class TenBits {
    private TenBits() {}

    static void write(Path pair, Path file) throws IOException {
        MuxSettings mux = new MuxSettings(Container.of(file), null, false, Spatial.UNKNOWN, AnnexBWriter.Repeat.NEVER);
        try (StreamClip clip = StreamClip.open(pair, DecodeOptions.defaults());
                OutputStream out = Files.newOutputStream(file);
                StreamWriter writer = mux.open(clip, Storage.LOCAL, file, out, note -> {})) {
            EncoderSettings settings = ClipEncoder.settingsFor(clip.format())
                    .preset(Preset.ULTRAFAST)
                    .structure(Structure.LOW_DELAY)
                    .backend(Backend.SCALAR)
                    .qp(4)
                    .build();
            ClipEncoder.encode(Mvd265::encoder, clip, settings, unit -> {
                byte[] bytes = NalBytes.join(NalBytes.split(unit.bytes()).stream()
                        .map(TenBits::deepen)
                        .toList());
                writer.write(new AccessUnit(unit.frame(), bytes, unit.pictures(), unit.decodingTime()));
            });
            writer.finish();
        }
    }

    private static byte[] deepen(byte[] bytes) {
        NalUnit unit = NalBytes.parse(bytes);
        byte[] rbsp = unit.rbsp;
        if (unit.header.type() == NalUnitType.VPS) {
            Vps vps = VpsSyntax.read(rbsp);
            vps.repFormats.get(0).bitDepthLumaMinus8 = 2;
            vps.repFormats.get(0).bitDepthChromaMinus8 = 2;
            rbsp = VpsSyntax.write(vps);
        } else if (unit.header.type() == NalUnitType.SPS && unit.header.layerId() == 0) {
            Sps sps = SpsSyntax.read(unit, new Vps());
            sps.profileTierLevel.profileIdc = ProfileTierLevel.MAIN_10;
            sps.profileTierLevel.compatibilityFlags = 1 << ProfileTierLevel.MAIN_10;
            sps.bitDepthLumaMinus8 = 2;
            sps.bitDepthChromaMinus8 = 2;
            rbsp = SpsSyntax.write(sps, 0);
        }
        return NalBytes.split(new NalUnit(unit.header, rbsp).toAnnexB(false)).get(0);
    }
}
