package org.mvd265.internal.host.engine;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mvd265.Mvd265;
import org.mvd265.api.encode.AccessUnit;
import org.mvd265.api.encode.Backend;
import org.mvd265.api.encode.Encoder;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.EncoderStatistics;
import org.mvd265.api.encode.View;
import org.mvd265.internal.testvectors.scene.Scene;

/** The result of one encode. */
record Encoded(List<AccessUnit> units, EncoderStatistics statistics) {
    static Encoded of(EncoderSettings.Builder settings, int frames, IntFunction<List<View>> source) {
        List<AccessUnit> units = new ArrayList<>();
        try (Encoder encoder = Mvd265.encoder(settings.backend(Backend.CPU).build(), units::add)) {
            for (int frame = 0; frame < frames; frame++) {
                encoder.push(source.apply(frame));
            }
            return new Encoded(units, encoder.finish());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The access units of the generated scene. */
    static List<List<View>> scene(int width, int height, int views, int frames) {
        Scene scene = new Scene(width, height, views);
        return IntStream.range(0, frames)
                .mapToObj(frame -> IntStream.range(0, views)
                        .mapToObj(view -> view(scene, view, frame))
                        .toList())
                .toList();
    }

    private static View view(Scene scene, int view, int frame) {
        Scene.Shot shot = scene.render(view, frame);
        return new View(shot.texture(), shot.depth(), scene.camera(view));
    }

    byte[] bytes() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        units.forEach(unit -> out.writeBytes(unit.bytes()));
        return out.toByteArray();
    }

    /** The size of the slices alone, in each picture. */
    List<Integer> pictureSizes() {
        return units.stream()
                .flatMap(unit -> unit.pictures().stream())
                .map(picture -> picture.bytes())
                .toList();
    }

    double psnr(int layer) {
        return units.stream()
                .mapToDouble(unit -> unit.pictures().get(layer).psnr().get(0))
                .average()
                .orElseThrow();
    }
}
