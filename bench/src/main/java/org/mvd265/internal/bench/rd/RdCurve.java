package org.mvd265.internal.bench.rd;

import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One encoder with one set of settings, at several QPs. */
public record RdCurve(String name, List<Point> points) {
    /**
     * One encode.
     *
     * @param bytes of each layer
     * @param psnr of each layer's luma, as the mean over frames
     * @param synthPsnr of views rendered from the decoded layers against those from the source; null without depth
     * @param shares known only in a study
     */
    public record Point(
            int qp,
            double seconds,
            List<Long> bytes,
            List<Double> psnr,
            @Nullable Double synthPsnr,
            @Nullable Shares shares) {
        public Point {
            bytes = List.copyOf(bytes);
            psnr = List.copyOf(psnr);
            if (bytes.isEmpty() || bytes.size() != psnr.size()) {
                throw new IllegalArgumentException("a point needs bytes and a PSNR for each layer");
            }
        }

        /** The same with its time multiplied. */
        public Point slowedBy(double factor) {
            return new Point(qp, factor * seconds, bytes, psnr, synthPsnr, shares);
        }

        public Point with(Shares known) {
            return new Point(qp, seconds, bytes, psnr, synthPsnr, known);
        }

        private IntStream textures() {
            return IntStream.range(0, bytes.size()).filter(layer -> synthPsnr == null || layer % 2 == 0);
        }
    }

    /** Of an encode's time, in the mode decision of each component. */
    public record Shares(double texture, double depth) {}

    /** What a curve can be drawn for. */
    public enum Measure {
        /** The base texture alone. */
        BASE,
        /** All textures, over their bytes. */
        VIDEO,
        /** Synthesised views, over all bytes. */
        SYNTH
    }

    public RdCurve {
        Objects.requireNonNull(name);
        points = List.copyOf(points);
    }

    /** Bytes and PSNR; none for synthesised views if there is no depth. */
    public List<BdRate.Sample> samples(Measure measure) {
        return points.stream()
                .filter(point -> measure != Measure.SYNTH || point.synthPsnr != null)
                .map(point -> switch (measure) {
                    case BASE -> new BdRate.Sample(point.bytes.get(0), point.psnr.get(0));
                    case VIDEO ->
                        new BdRate.Sample(
                                point.textures().mapToDouble(point.bytes::get).sum(),
                                point.textures()
                                        .mapToDouble(point.psnr::get)
                                        .average()
                                        .orElseThrow());
                    case SYNTH ->
                        new BdRate.Sample(
                                point.bytes.stream()
                                        .mapToDouble(Long::doubleValue)
                                        .sum(),
                                Objects.requireNonNull(point.synthPsnr));
                })
                .toList();
    }

    public OptionalDouble bdRate(RdCurve anchor, Measure measure) {
        return BdRate.of(anchor.samples(measure), samples(measure));
    }

    /** The time of one part of all encodes, or NaN if it is not known. */
    public double seconds(ToDoubleFunction<Shares> part) {
        return points.stream()
                .mapToDouble(
                        point -> point.shares == null ? Double.NaN : point.seconds * part.applyAsDouble(point.shares))
                .sum();
    }

    /** The mean time of an encode. */
    public double seconds() {
        return points.stream().mapToDouble(Point::seconds).average().orElse(0);
    }
}
