package org.mvd265.internal.workflow.encode;

import java.util.Arrays;
import java.util.List;
import org.mvd265.api.encode.AccessUnit;
import org.mvd265.api.encode.CodedPicture;
import org.mvd265.internal.workflow.clip.ClipFormat;

/** The sums of an encode's figures, by layer and slice type. */
public final class Totals {
    /** Stands for every slice type. */
    public static final char ALL = 'a';

    private static final String TYPES = ALL + "IPB";

    private final double frameRate;
    private final Sum[][] sums;
    private long streamBytes;

    public Totals(ClipFormat format) {
        frameRate = format.rate().value();
        sums = new Sum[format.layers()][TYPES.length()];
        for (Sum[] layer : sums) {
            Arrays.setAll(layer, type -> new Sum());
        }
    }

    public void add(AccessUnit unit) {
        streamBytes += unit.bytes().length;
        for (CodedPicture picture : unit.pictures()) {
            of(picture.layer(), ALL).add(picture);
            of(picture.layer(), picture.sliceType()).add(picture);
        }
    }

    /** Counts what a file has added to the stream, such as repeated headers. */
    public void addBytes(long count) {
        streamBytes += count;
    }

    /** The pictures of a layer with slice type 'I', 'P', 'B' or {@link #ALL}. */
    public Sum of(int layer, char sliceType) {
        return sums[layer][TYPES.indexOf(sliceType)];
    }

    public int frames() {
        return of(0, ALL).pictures;
    }

    /** The whole stream, with its parameter sets. */
    public long streamBytes() {
        return streamBytes;
    }

    /** The rate of so many bytes over so many frames. */
    public double kilobitsPerSecond(long bytes, int frames) {
        return bytes * 8 * frameRate / frames / 1000;
    }

    /** The figures of some pictures. */
    public static final class Sum {
        private final double[] psnr = new double[3];
        private final double[] error = new double[3];
        private int pictures;
        private long bytes;

        private void add(CodedPicture picture) {
            pictures++;
            bytes += picture.bytes();
            List<Double> planes = picture.psnr();
            for (int c = 0; c < planes.size(); c++) {
                psnr[c] += planes.get(c);
                error[c] += Math.pow(10, -planes.get(c) / 10);
            }
        }

        public int pictures() {
            return pictures;
        }

        public long bytes() {
            return bytes;
        }

        /** The mean of the pictures' PSNRs in one plane. */
        public double psnr(int plane) {
            return psnr[plane] / pictures;
        }

        /** The PSNR of the mean squared error over all samples of 4:2:0 pictures. */
        public double yuvPsnr() {
            return -10 * Math.log10((4 * error[0] + error[1] + error[2]) / (6.0 * pictures));
        }
    }
}
