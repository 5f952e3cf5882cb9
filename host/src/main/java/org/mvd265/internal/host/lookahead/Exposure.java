package org.mvd265.internal.host.lookahead;

import java.util.List;
import java.util.Objects;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.field.VectorField;
import org.mvd265.internal.core.picture.Mv;

/** Weights the base view's samples, as in a fade, for a view whose camera is exposed or tinted otherwise. */
final class Exposure {
    /** Several times what a table of weights takes in a slice header, since the estimate errs high. */
    private static final double LEAST_BITS = 400;

    /** A mismatch that varies over the picture is better left alone: weights must leave at most this of the error. */
    private static final double MOST_LEFT = 0.97;

    /** The distance between the samples that are compared. It is odd, so that they fall all over the blocks. */
    private static final int STEP = 13;

    private final Frame view;
    private final Frame base;
    private final VectorField field;

    /** The squared error that the weights save, for a luma sample and its share of chroma. */
    private double saved;

    private Exposure(SourcePicture picture, SourcePicture baseView) {
        view = picture.texture;
        base = baseView.texture;
        field = Objects.requireNonNull(picture.fields.get(0));
    }

    /** Once the picture is weighed. Gives it the weights if they are expected to pay at this QP. */
    static void match(SourcePicture picture, SourcePicture base, double qp) {
        Exposure exposure = new Exposure(picture, base);
        Fade measured = new FadeMeter(base.texture.width(), base.texture.height())
                .measure(picture.texture, base.texture, exposure.field);
        Fade fade = Fade.map(cIdx -> exposure.ifItGains(measured.components().get(cIdx), cIdx));
        double blocks = 0;
        for (float amount :
                picture.inherited[List.copyOf(picture.fields.keySet()).indexOf(0)]) {
            blocks += amount;
        }
        double lambda = 0.57 * StrictMath.pow(2, (qp + CuTreeOffsets.UNREFERENCED - 12) / 3);
        if (blocks * (1 << 2 * SourcePicture.LOG2_BLOCK) * exposure.saved / lambda >= LEAST_BITS) {
            picture.fades.put(0, fade);
        }
    }

    private Fade.Line ifItGains(Fade.Line line, int cIdx) {
        if (line.equals(Fade.Line.SAME)) {
            return line;
        }
        double plain = meanError(Fade.Line.SAME, cIdx);
        double weighted = meanError(line, cIdx);
        if (weighted > MOST_LEFT * plain) {
            return Fade.Line.SAME;
        }
        saved += (plain * plain - weighted * weighted) / (cIdx == 0 ? 1 : 4);
        return line;
    }

    private double meanError(Fade.Line line, int cIdx) {
        double sum = 0;
        int count = 0;
        for (int y = 0; y < view.height(); y += STEP) {
            for (int x = 0; x < view.width(); x += STEP) {
                int mv = field.mv(SourcePicture.LOG2_BLOCK, x, y);
                sum += Math.abs(sample(view, cIdx, x, y) - line.of(sample(base, cIdx, x + Mv.x(mv), y + Mv.y(mv))));
                count++;
            }
        }
        return sum / count;
    }

    private static int sample(Frame frame, int cIdx, int x, int y) {
        int shift = Math.min(cIdx, 1);
        int column = Math.max(0, Math.min(frame.width() - 1, x)) >> shift;
        int row = Math.max(0, Math.min(frame.height() - 1, y)) >> shift;
        return frame.plane(cIdx)[row * (frame.width() >> shift) + column] & 0xff;
    }
}
