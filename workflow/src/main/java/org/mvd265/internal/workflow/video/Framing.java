package org.mvd265.internal.workflow.video;

import java.nio.ByteBuffer;
import org.mvd265.api.media.Capture;
import org.mvd265.api.media.Frame;
import org.mvd265.api.media.Measurements;
import org.mvd265.internal.workflow.image.NumberImage;
import org.mvd265.internal.workflow.mp4.Margins;
import org.mvd265.internal.workflow.mp4.Orientation;

/** What makes a stored picture the one that is shown: a crop, and then a mirror and a turn. */
public record Framing(Margins margins, Orientation orientation) {
    public static final Framing NONE = new Framing(Margins.NONE, Orientation.UPRIGHT);

    public boolean isNone() {
        return equals(NONE);
    }

    public Size shown(Size stored) {
        return turned(new Size(
                stored.width() - margins.left() - margins.right(), stored.height() - margins.top() - margins.bottom()));
    }

    public Size stored(Size shown) {
        Size cropped = turned(shown);
        return new Size(
                cropped.width() + margins.left() + margins.right(),
                cropped.height() + margins.top() + margins.bottom());
    }

    private Size turned(Size size) {
        return orientation.swapsSides() ? new Size(size.height(), size.width()) : size;
    }

    public Layout shown(Layout stored) {
        return new Layout(shown(stored.size()), stored.sampling(), stored.bitDepth());
    }

    public Display shown(Display stored) {
        Ratio aspect = stored.sampleAspect();
        return aspect != null && orientation.swapsSides()
                ? stored.withSampleAspect(new Ratio(aspect.denominator(), aspect.numerator()))
                : stored;
    }

    /** A new picture, unless there is nothing to do. */
    public Raster shown(Raster stored) {
        if (isNone()) {
            return stored;
        }
        Layout from = stored.layout();
        Raster shown = new Raster(shown(from));
        shown.time = stored.time;
        Layout to = shown.layout();
        int bytes = from.bytesPerSample();
        for (int plane = 0; plane < from.sampling().planes; plane++) {
            copy(
                    from,
                    plane,
                    stored.data(),
                    from.planeOffset(plane) * bytes,
                    shown.data(),
                    to.planeOffset(plane) * bytes);
        }
        return shown;
    }

    /** A new frame, unless there is nothing to do. */
    public Frame shown(Frame stored) {
        if (isNone()) {
            return stored;
        }
        Layout from = Layout.of(stored);
        Size size = shown(from.size());
        Frame shown = stored.planeCount() == 1
                ? Frame.depth(size.width(), size.height())
                : Frame.texture(size.width(), size.height(), stored.bitDepth());
        Raster raster = new Raster(from);
        raster.fill(stored);
        shown(raster).copyTo(shown);
        stored.measurements().ifPresent(own -> shown.setMeasurements(shown(own, from.size())));
        // Padding is cut off, or lies at another edge now.
        shown.setCapture(Capture.NONE.withTime(stored.capture().time()));
        return shown;
    }

    /** Those of a stored picture of a size, whose margins are scaled to theirs. */
    public Measurements shown(Measurements stored, Size picture) {
        if (isNone()) {
            return stored;
        }
        Size own = new Size(stored.width(), stored.height());
        Framing scaled = new Framing(
                new Margins(
                        margins.left() * own.width() / picture.width(),
                        margins.top() * own.height() / picture.height(),
                        margins.right() * own.width() / picture.width(),
                        margins.bottom() * own.height() / picture.height()),
                orientation);
        Raster raster = scaled.shown(
                Raster.of(new NumberImage(own.width(), own.height(), NumberImage.FLOATS, stored.values())));
        Size size = raster.layout().size();
        return new Measurements(size.width(), size.height(), raster.values(size, 0, 0));
    }

    /** Pixels of 32 bits, row by row. */
    public int[] shown(int[] stored, Size size) {
        Raster raster = new Raster(new Layout(size, Sampling.MONO, Integer.SIZE));
        ByteBuffer.wrap(raster.data()).asIntBuffer().put(stored);
        int[] shown = new int[shown(size).samples()];
        ByteBuffer.wrap(shown(raster).data()).asIntBuffer().get(shown);
        return shown;
    }

    /** The same, which also cuts off what was added to a frame to make its size even. */
    public Framing withoutPadding(Capture capture) {
        int right = Math.max(margins.right(), capture.paddedColumn() ? 1 : 0);
        int bottom = Math.max(margins.bottom(), capture.paddedRow() ? 1 : 0);
        return new Framing(new Margins(margins.left(), margins.top(), right, bottom), orientation);
    }

    /** A damaged sample entry may state another size than the pictures have, and a crop that leaves nothing of them. */
    public Framing fitted(Size stored) {
        Size shown = shown(stored);
        boolean fits = Math.min(shown.width(), shown.height()) > 0 && shown.equals(shown.even());
        return fits ? this : new Framing(Margins.NONE, orientation);
    }

    /** Walks the stored plane along the shown one's rows. Places are in luma samples. */
    private void copy(Layout layout, int plane, byte[] source, int start, byte[] target, int at) {
        Size size = shown(layout.size());
        Size cropped = turned(size);
        int a = orientation.a();
        int b = orientation.b();
        int c = orientation.c();
        int d = orientation.d();
        int firstX = margins.left() + (a + b < 0 ? cropped.width() - 1 : 0);
        int firstY = margins.top() + (c + d < 0 ? cropped.height() - 1 : 0);
        int shiftX = plane == 0 ? 0 : layout.sampling().shiftX;
        int shiftY = plane == 0 ? 0 : layout.sampling().shiftY;
        int stride = layout.planeWidth(plane);
        int bytes = layout.bytesPerSample();
        int to = at;
        for (int v = 0; v < size.height(); v += 1 << shiftY) {
            for (int u = 0; u < size.width(); u += 1 << shiftX) {
                int from = start
                        + bytes * ((firstY + c * u + d * v >> shiftY) * stride + (firstX + a * u + b * v >> shiftX));
                for (int i = 0; i < bytes; i++) {
                    target[to++] = source[from + i];
                }
            }
        }
    }
}
