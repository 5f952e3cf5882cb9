package org.mvd265.internal.host.prefilter;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mvd265.api.encode.EncoderSettings;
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
import org.mvd265.internal.host.lookahead.ErrorWeights;
import org.mvd265.internal.host.schedule.JobGraph;
import org.mvd265.internal.host.schedule.Stage;

/** The pipeline's first stage: smooths the background of the textures, and measures the region's PSNR at the end. */
public final class RoiStage implements AutoCloseable {
    private final RoiOptions options;
    private final GaussianBank bank;
    private final List<RoiView> tracks;
    private final RoiKernels kernels;
    private final JobGraph<?> graph;
    private final SceneThreshold scene = new SceneThreshold();
    private int frames;
    private int threshold;

    /** An access unit as it is to be coded. It is valid until it has been measured. */
    public record Filtered(List<View> views, ErrorWeights weights) {}

    /** Takes over the kernels, and closes them. */
    public RoiStage(EncoderSettings settings, RoiOptions options, RoiKernels kernels, JobGraph<?> graph) {
        this.options = options;
        this.kernels = kernels;
        this.graph = graph;
        bank = new GaussianBank(options.blur());
        tracks = Stream.generate(() -> new RoiView(settings.width(), settings.height()))
                .limit(settings.views())
                .toList();
    }

    /** Filters the views side by side. They have been checked, so each has depth. */
    public Filtered filter(List<View> views) {
        List<Frame> depths =
                views.stream().map(view -> Objects.requireNonNull(view.depth())).toList();
        if (depths.stream().anyMatch(depth -> depth.planeCount() != 1)) {
            throw new IllegalArgumentException("the ROI filter needs depth maps without chroma");
        }
        graph.runAll(
                Stage.PREFILTER,
                List.of(() -> threshold = threshold(views.get(0).texture(), depths.get(0))));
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
        graph.runAll(Stage.PREFILTER, kernels.isShareable() ? work : List.of(() -> work.forEach(Runnable::run)));
        frames++;
        return new Filtered(filtered, new RegionWeights(maps, options.qpOffset()));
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

    /** Takes a view's next reconstructed texture, in output order. */
    public void measure(int view, Frame reconstruction) {
        tracks.get(view).measure(reconstruction);
    }

    /** A line for each view. */
    public List<String> notes() {
        return IntStream.range(0, tracks.size())
                .mapToObj(view -> tracks.get(view).summary(view))
                .toList();
    }

    /** The graph must be closed first, since its threads may be in the kernels until then. */
    @Override
    public void close() {
        kernels.close();
    }
}
