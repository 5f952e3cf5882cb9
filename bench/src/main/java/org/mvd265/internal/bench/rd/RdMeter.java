package org.mvd265.internal.bench.rd;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.bench.common.Footage;
import org.mvd265.internal.core.picture.Psnr;
import org.mvd265.internal.core.render.SourceView;
import org.mvd265.internal.core.render.ViewSynthesiser;

/** Measures curves on one footage, at the QPs of the common test conditions. */
public final class RdMeter {
    public static final List<Integer> QPS = List.of(25, 30, 35, 40);

    public static final List<Integer> DEPTH_QPS = List.of(34, 39, 42, 45);

    private final Footage footage;

    /** For each frame, the views rendered from the source; none without depth. */
    private final List<List<Frame>> rendered;

    public RdMeter(Footage footage) {
        this.footage = footage;
        rendered = IntStream.range(0, footage.format().hasDepth() ? footage.frames() : 0)
                .parallel()
                .mapToObj(frame -> render(frame, layer -> footage.frame(frame, layer)))
                .toList();
    }

    public RdCurve measure(ComparedEncoder compared, Consumer<String> progress) throws IOException {
        compared.warmUp();
        List<RdCurve.Point> points = new ArrayList<>();
        for (int i = 0; i < QPS.size(); i++) {
            progress.accept(compared.name() + " at QP " + QPS.get(i) + "/" + DEPTH_QPS.get(i));
            points.add(point(QPS.get(i), compared.encode(QPS.get(i), DEPTH_QPS.get(i))));
        }
        return new RdCurve(compared.name(), points);
    }

    public RdCurve.Point point(int qp, ComparedEncoder.Coded coded) {
        List<Double> psnr = IntStream.range(0, coded.layers().size())
                .mapToObj(layer -> layerPsnr(coded, layer))
                .toList();
        Double synthPsnr = rendered.isEmpty() ? null : synthPsnr(coded);
        return new RdCurve.Point(qp, coded.seconds(), coded.bytes(), psnr, synthPsnr, null);
    }

    private double layerPsnr(ComparedEncoder.Coded coded, int layer) {
        return IntStream.range(0, footage.frames())
                .mapToDouble(frame -> psnr(coded.layers().get(layer).get(frame), footage.frame(frame, layer)))
                .average()
                .orElseThrow();
    }

    private double synthPsnr(ComparedEncoder.Coded coded) {
        return IntStream.range(0, footage.frames())
                .parallel()
                .mapToDouble(frame -> {
                    List<Frame> views =
                            render(frame, layer -> coded.layers().get(layer).get(frame));
                    return IntStream.range(0, views.size())
                            .mapToDouble(
                                    i -> psnr(views.get(i), rendered.get(frame).get(i)))
                            .average()
                            .orElseThrow();
                })
                .average()
                .orElseThrow();
    }

    /** The view midway between each two neighbouring cameras, or one half a step beside a lone camera. */
    private List<Frame> render(int frame, IntFunction<Frame> layers) {
        List<Camera> cameras = footage.aus().get(frame).cameras();
        List<SourceView> views = IntStream.range(0, cameras.size())
                .mapToObj(view -> new SourceView(layers.apply(2 * view), layers.apply(2 * view + 1), cameras.get(view)))
                .toList();
        ViewSynthesiser synthesiser = new ViewSynthesiser(footage.width());
        List<Frame> pictures = new ArrayList<>();
        for (int gap = 0; gap < Math.max(1, views.size() - 1); gap++) {
            pictures.add(Frame.texture(footage.width(), footage.height()));
            synthesiser.render(views, gap + 0.5, pictures.get(gap));
        }
        return pictures;
    }

    private static double psnr(Frame a, Frame b) {
        int samples = a.plane(0).length;
        return Psnr.of(Psnr.squaredError(a.plane(0), b.plane(0), 0, samples), samples, 8);
    }
}
