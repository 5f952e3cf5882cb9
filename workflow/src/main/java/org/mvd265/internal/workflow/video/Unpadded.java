package org.mvd265.internal.workflow.video;

import java.util.stream.IntStream;
import org.mvd265.api.media.Capture;
import org.mvd265.api.media.Frame;

/**
 * A picture without the column and the row that were added to make its size even.
 *
 * @param eyes how many views it holds side by side, each with its own padding
 */
public record Unpadded(Size stored, Capture capture, int eyes) {
    public Size size() {
        return new Size(
                stored.width() - (capture.paddedColumn() ? eyes : 0), stored.height() - (capture.paddedRow() ? 1 : 0));
    }

    /** Where one of its columns is stored. */
    int column(int x) {
        return capture.paddedColumn() ? x + x / (stored.width() / eyes - 1) : x;
    }

    /** Of a value for each stored pixel, row by row. */
    public int[] of(int[] pixels) {
        Size size = size();
        return size.equals(stored)
                ? pixels
                : IntStream.range(0, size.samples())
                        .map(i -> pixels[i / size.width() * stored.width() + column(i % size.width())])
                        .toArray();
    }

    /** A texture's chroma is repeated to make 4:4:4, since many programs, like us, refuse 4:2:0 of an odd size. */
    Raster of(Frame frame) {
        Size size = size();
        Sampling sampling = frame.planeCount() == 1 ? Sampling.MONO : Sampling.YUV444;
        Raster raster = new Raster(new Layout(size, sampling, frame.bitDepth()));
        for (int plane = 0; plane < frame.planeCount(); plane++) {
            int shift = Math.min(1, plane);
            int[] row = Planes.newRow(frame, plane);
            for (int y = 0; y < size.height(); y++) {
                Planes.readRow(frame, plane, y >> shift, row);
                for (int x = 0; x < size.width(); x++) {
                    raster.set(plane, x, y, row[column(x) >> shift]);
                }
            }
        }
        return raster;
    }
}
