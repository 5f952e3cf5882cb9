package org.mvd265.internal.host.coding;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.mvd265.api.encode.CodedPicture;
import org.mvd265.internal.core.header.SliceHeader;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.host.headers.StreamHeaders;

/** Turns a searched and filtered picture into NAL units. */
public final class SlicePacker {
    private static final byte[] CABAC_ZERO_WORD = {0, 0, 3};

    private final StreamHeaders headers;

    private final boolean hash;

    /**
     * A picture's NAL units in Annex B form, with its figures.
     *
     * @param largestError of depth that is coded for its own values; else -1
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Packed(int layer, char sliceType, int qp, byte[] data, List<Double> psnr, int largestError)
            implements CodedPicture {
        @Override
        public int bytes() {
            return data.length;
        }

        /** With the NAL unit of its measurements in front. The error of its levels then tells nothing. */
        public Packed after(byte[] measurements) {
            byte[] both = ByteBuffer.allocate(measurements.length + data.length)
                    .put(measurements)
                    .put(data)
                    .array();
            return new Packed(layer, sliceType, qp, both, psnr, -1);
        }
    }

    public SlicePacker(StreamHeaders headers, boolean hash) {
        this.headers = headers;

        this.hash = hash;
    }

    public Packed pack(Worker worker, PictureCoder coder) {
        Picture picture = coder.picture;
        SliceHeader header = coder.input.slice().header;
        byte[] data = coder.write(worker.cabac);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(headers.slice(header, data, data.length));
        for (long missing = leastBytes(picture, worker.cabac.binCount()) - data.length; missing > 0; missing -= 3) {
            out.writeBytes(CABAC_ZERO_WORD);
        }
        if (hash) {
            out.writeBytes(StreamHeaders.pictureHash(header, picture));
        }
        List<Double> psnr = IntStream.range(0, picture.planes.length)
                .mapToObj(c -> ErrorMeter.psnr(coder.errors[c], coder.video, c))
                .toList();
        int largestError = picture.format.hasChroma() || coder.input.rendering() != null
                ? -1
                : ErrorMeter.largestError(picture, coder.input.source(), coder.video);
        char type = header.sliceType.name().charAt(0);
        return new Packed(picture.layerId, type, coder.input.quality().sliceQp, out.toByteArray(), psnr, largestError);
    }

    /** The standard bounds the bins of a picture by its bytes, to bound a decoder's work. */
    private static long leastBytes(Picture picture, long bins) {
        long rawBits = (long) picture.format.width() * picture.format.height() * (picture.format.hasChroma() ? 12 : 8);
        return (3 * (32 * bins - rawBits) + 1023) / 1024;
    }
}
