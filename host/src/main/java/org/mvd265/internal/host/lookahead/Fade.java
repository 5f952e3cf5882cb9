package org.mvd265.internal.host.lookahead;

import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** What has become of a picture's sample values in another picture, for Y, Cb and Cr. */
public record Fade(List<Line> components) {
    public static final Fade NONE = new Fade(Collections.nCopies(3, Line.SAME));

    /** The {@link #strength} from which a fade is allowed for. */
    public static final double VISIBLE = 3;

    /** A value becomes {@code gain * value + offset}. */
    public record Line(double gain, double offset) {
        static final Line SAME = new Line(1, 0);

        public double of(double value) {
            return gain * value + offset;
        }

        /** How far a dark or a bright value moves. */
        double strength() {
            return Math.max(Math.abs(of(64) - 64), Math.abs(of(160) - 160));
        }
    }

    /** How far a dark or a bright luma value moves. */
    public double strength() {
        return components.get(0).strength();
    }

    /** How far grey moves in Cb or Cr. */
    public double tint() {
        return Math.max(
                Math.abs(components.get(1).of(128) - 128),
                Math.abs(components.get(2).of(128) - 128));
    }

    Fade then(Fade next) {
        return map(cIdx -> {
            Line second = next.components.get(cIdx);
            return new Line(second.gain * components.get(cIdx).gain, second.of(components.get(cIdx).offset));
        });
    }

    Fade reversed() {
        return map(cIdx ->
                new Line(1 / components.get(cIdx).gain, -components.get(cIdx).offset / components.get(cIdx).gain));
    }

    static Fade map(IntFunction<Line> byComponent) {
        return new Fade(IntStream.range(0, 3).mapToObj(byComponent).toList());
    }
}
