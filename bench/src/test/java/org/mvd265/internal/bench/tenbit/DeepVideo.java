package org.mvd265.internal.bench.tenbit;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.mvd265.api.decode.DecodedAccessUnit;
import org.mvd265.api.decode.Decoder;
import org.mvd265.api.decode.DecoderSettings;
import org.mvd265.api.encode.AccessUnit;
import org.mvd265.api.encode.Encoder;
import org.mvd265.api.encode.EncoderListener;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.StreamFormat;
import org.mvd265.api.encode.View;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.bench.Tools;
import org.mvd265.internal.core.picture.Samples;
import org.mvd265.internal.host.device.Placement;
import org.mvd265.internal.host.engine.PipelineEncoder;
import org.mvd265.internal.host.engine.Probe;
import org.mvd265.internal.testvectors.scene.Scene;
import org.mvd265.internal.workflow.mux.AnnexBWriter;

/** Made-up 10-bit video, by view and frame. */
record DeepVideo(List<List<Frame>> views) {
    enum Content {
        /** With a camera's noise, which the temporal filter takes. */
        GRAINY,
        /** To black, with views of unlike exposure, for weighted prediction. */
        FADING,
        /** Every sample black or white at random. */
        NOISE,
        /** Moving edges from black to white, at which filters overshoot. */
        HARSH
    }

    /** A stream with its reconstruction. */
    record Coded(List<AccessUnit> units, DeepVideo reconstruction) {
        /** As the command writes it. */
        byte[] stream() throws IOException {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            AnnexBWriter writer = new AnnexBWriter(out, AnnexBWriter.Repeat.NEVER);
            for (AccessUnit unit : units) {
                writer.write(unit);
            }
            return out.toByteArray();
        }
    }

    static DeepVideo of(Content content, int width, int height, int views, int frames) {
        Scene scene = new Scene(Math.max(16, width), Math.max(16, height), views);
        Random random = new Random(width);
        DeepVideo video = empty(views);
        for (int view = 0; view < views; view++) {
            for (int time = 0; time < frames; time++) {
                Frame shot = scene.render(view, time).texture();
                Frame frame = Frame.texture(width, height, 10);
                double gain = (1 - 0.8 * time / frames) * (1 - 0.2 * view);
                for (int c = 0; c < 3; c++) {
                    int shift = Math.min(c, 1);
                    for (int i = 0; i < Samples.count(frame, c); i++) {
                        int at = i / (width >> shift) * (shot.width() >> shift) + i % (width >> shift);
                        int value = sample(content, 4 * Samples.get(shot, c, at), 512 * shift, gain, random);
                        Samples.set(frame, c, i, Math.max(0, Math.min(1023, value)));
                    }
                }
                video.views.get(view).add(frame);
            }
        }
        return video;
    }

    private static int sample(Content content, int scene, int black, double gain, Random random) {
        return switch (content) {
            case GRAINY -> scene + random.nextInt(-9, 10);
            case FADING -> black + (int) Math.round((scene - black) * gain);
            case NOISE -> 1023 * random.nextInt(2);
            case HARSH -> 1023 * (scene >> 5 & 1);
        };
    }

    private static DeepVideo empty(int views) {
        return new DeepVideo(
                Stream.<List<Frame>>generate(ArrayList::new).limit(views).toList());
    }

    static List<DecodedAccessUnit> decodeUnits(byte[] stream) throws IOException {
        List<DecodedAccessUnit> units = new ArrayList<>();
        try (Decoder decoder = Decoder.open(new ByteArrayInputStream(stream), DecoderSettings.defaults())) {
            for (var unit = decoder.next(); unit.isPresent(); unit = decoder.next()) {
                units.add(unit.get());
            }
        }
        return units;
    }

    static DeepVideo decode(byte[] stream) throws IOException {
        List<DecodedAccessUnit> units = decodeUnits(stream);
        DeepVideo video = empty(units.get(0).pictures().size());
        units.forEach(unit -> unit.pictures()
                .forEach(picture -> video.views.get(picture.layer()).add(picture.frame())));
        return video;
    }

    EncoderSettings.Builder settings() {
        Frame first = views.get(0).get(0);
        return EncoderSettings.builder(first.width(), first.height())
                .format(StreamFormat.MV_HEVC)
                .views(views.size())
                .bitDepth(10)
                .pictureHash(true)
                .reconstruction(true);
    }

    Coded encode(EncoderSettings settings, Placement placement) throws IOException {
        Coded coded = new Coded(new ArrayList<>(), empty(views.size()));
        EncoderListener listener = new EncoderListener() {
            @Override
            public void accessUnit(AccessUnit unit) {
                coded.units.add(unit);
            }

            @Override
            public void reconstruction(int layer, int frame, Frame picture) {
                coded.reconstruction.views.get(layer).add(picture);
            }
        };
        try (Encoder encoder = PipelineEncoder.open(settings, placement, listener, new Probe() {})) {
            for (int frame = 0; frame < views.get(0).size(); frame++) {
                int time = frame;
                encoder.push(views.stream()
                        .map(view -> new View(view.get(time), null, null))
                        .toList());
            }
            encoder.finish();
        }
        return coded;
    }

    /** One view as yuv420p10le. */
    byte[] raw(int view) {
        return Tools.deepRaw(views.get(view));
    }
}
