package org.mvd265.internal.host.prefilter;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.mvd265.api.encode.AccessUnit;
import org.mvd265.api.encode.Encoder;
import org.mvd265.api.encode.EncoderListener;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.EncoderStatistics;
import org.mvd265.api.encode.View;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.roi.BaseMapping;
import org.mvd265.internal.core.roi.GaussianBank;
import org.mvd265.internal.core.roi.RoiJob;
import org.mvd265.internal.core.roi.RoiKernels;
import org.mvd265.internal.core.roi.RoiPicture;
import org.mvd265.internal.core.roi.RoiThreshold;
import org.mvd265.internal.core.roi.SceneThreshold;

/** Prefilters the textures on their way into another encoder, and adds the region's PSNR to its notes. */
public final class RoiEncoder implements Encoder {
    /** Makes the encoder behind the prefilter. */
    public interface Factory {
        WeightedEncoder open(EncoderSettings settings, EncoderListener listener);
    }

    private final EncoderSettings settings;
    private final RoiOptions options;
    private final GaussianBank bank;
    private final List<RoiView> tracks;
    private final RoiKernels kernels;
    private final WeightedEncoder encoder;
    private final SceneThreshold scene = new SceneThreshold();
    private int frames;
    private int threshold;

    private RoiEncoder(
            EncoderSettings settings,
            RoiOptions options,
            Supplier<RoiKernels> kernels,
            EncoderListener listener,
            Factory factory) {
        this.settings = settings;
        this.options = options;
        bank = new GaussianBank(options.blur());
        tracks = Stream.generate(() -> new RoiView(settings.width(), settings.height()))
                .limit(settings.views())
                .toList();
        encoder = factory.open(settings.toBuilder().reconstruction(true).build(), new Meter(listener));
        try {
            this.kernels = kernels.get();
        } catch (RuntimeException e) {
            encoder.close();
            throw e;
        }
    }

    /** The factory's encoder, behind the prefilter if the settings ask for it. */
    public static Encoder open(
            EncoderSettings settings, Supplier<RoiKernels> kernels, EncoderListener listener, Factory factory) {
        RoiOptions options = RoiOptions.of(settings);
        return options == null
                ? factory.open(settings, listener)
                : new RoiEncoder(settings, options, kernels, listener, factory);
    }

    @Override
    public void push(List<View> views) throws IOException {
        if (views.size() != tracks.size()) {
            throw new IllegalArgumentException("got " + views.size() + " views but expected " + tracks.size());
        }
        List<Frame> depths = views.stream().map(this::checkedDepth).toList();
        encoder.prefilter(List.of(() -> threshold = threshold(views.get(0).texture(), depths.get(0))));
        List<Runnable> work = new ArrayList<>();
        List<View> filtered = new ArrayList<>();
        List<RoiPicture> maps = new ArrayList<>();
        for (int i = 0; i < views.size(); i++) {
            int viewIdx = i;
            View view = views.get(i);
            RoiPicture previous =
                    frames % 2 == 1 && options.blur() > 0 ? tracks.get(i).latest() : null;
            RoiPicture picture = tracks.get(i).next();
            work.add(() -> {
                Frame depth = aligned(views, depths, viewIdx);
                kernels.filter(new RoiJob(view.texture(), depth, threshold, options.skin(), bank, previous), picture);
            });
            filtered.add(new View(picture.texture, view.depth(), view.camera()));
            maps.add(picture);
        }
        encoder.prefilter(kernels.isShareable() ? work : List.of(() -> work.forEach(Runnable::run)));
        frames++;
        encoder.push(filtered, new RegionWeights(maps, options.qpOffset()));
    }

    /** Depth maps disagree, and a point that is sharp in one view only spoils inter-view prediction. */
    private Frame aligned(List<View> views, List<Frame> depths, int viewIdx) {
        Camera base = views.get(0).camera();
        Camera camera = views.get(viewIdx).camera();
        if (viewIdx == 0 || base == null || camera == null) {
            return depths.get(viewIdx);
        }
        Frame aligned = tracks.get(viewIdx).alignedDepth;
        kernels.align(depths.get(viewIdx), depths.get(0), new BaseMapping(camera, base), aligned);
        return aligned;
    }

    private int threshold(Frame texture, Frame depth) {
        int[] histogram = kernels.histogram(depth);
        return options.backgroundParts().isPresent()
                ? RoiThreshold.of(histogram, options.backgroundParts().getAsInt())
                : scene.next(texture, depth, histogram);
    }

    @Override
    public EncoderStatistics finish() throws IOException {
        EncoderStatistics coded = encoder.finish();
        List<String> notes = new ArrayList<>(coded.notes());
        for (int view = 0; view < tracks.size(); view++) {
            notes.add(tracks.get(view).summary(view));
        }
        return new Statistics(
                coded.stageTimes(), coded.analysisWait(), notes, coded.complexities(), coded.parallelism());
    }

    @Override
    public void cancel() {
        encoder.cancel();
    }

    @Override
    public void close() {
        // Its threads may be in the kernels until then.
        encoder.close();
        kernels.close();
    }

    private Frame checkedDepth(View view) {
        Frame depth = view.depth();
        if (depth == null || depth.planeCount() != 1 || view.texture().planeCount() != 3) {
            throw new IllegalArgumentException("the ROI filter needs a 4:2:0 texture and a depth map in every view");
        }
        for (Frame frame : List.of(view.texture(), depth)) {
            if (frame.width() != settings.width() || frame.height() != settings.height()) {
                throw new IllegalArgumentException("got a picture of " + frame.width() + "x" + frame.height()
                        + " but expected " + settings.width() + "x" + settings.height());
            }
        }
        return depth;
    }

    private record Statistics(
            Map<String, Duration> stageTimes,
            Duration analysisWait,
            List<String> notes,
            List<Double> complexities,
            double parallelism)
            implements EncoderStatistics {}

    private final class Meter implements EncoderListener {
        private final EncoderListener listener;

        Meter(EncoderListener listener) {
            this.listener = listener;
        }

        @Override
        public void accessUnit(AccessUnit unit) throws IOException {
            listener.accessUnit(unit);
        }

        @Override
        public void reconstruction(int layer, int frame, Frame picture) throws IOException {
            if (layer % 2 == 0) {
                tracks.get(layer / 2).measure(picture);
            }
            if (settings.reconstruction()) {
                listener.reconstruction(layer, frame, picture);
            }
        }

        @Override
        public void message(String line) {
            listener.message(line);
        }
    }
}
