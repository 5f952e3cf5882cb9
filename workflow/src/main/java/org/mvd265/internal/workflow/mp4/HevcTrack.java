package org.mvd265.internal.workflow.mp4;

import java.io.DataInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.bitstream.NalBytes;
import org.mvd265.internal.core.bitstream.NalUnitType;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.file.Limits;
import org.mvd265.internal.workflow.file.SeekableFile;

/** A track of HEVC that is read, with its sample entries and all the stretches of its edit list. */
public record HevcTrack(MovieTrack track, List<HevcEntry> entries, List<Edit> edits) {
    /** A length and a NAL unit header. Some recorders put in less where they dropped a frame. */
    private static final int LEAST_FRAME_BYTES = 3;

    /**
     * When the frames are shown, in the track's ticks.
     *
     * @param starts of each frame that a decoder gives out, in that order
     * @param lastDuration that of the last sample
     * @param damage what ends them early, if anything
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Times(
            long[] starts, long lastDuration, @Nullable InputException damage) {}

    /** Decoding begins at the first sync sample, and loses the RASL pictures that follow it. */
    public Times times() throws IOException {
        LongStream.Builder starts = LongStream.builder();
        long lastDuration = 0;
        InputException damage = null;
        try {
            Sample first = null;
            Sample.Cursor samples = track.samples().open();
            int count = 0;
            for (Sample sample = samples.next(); sample != null; sample = samples.next()) {
                first = first == null && sample.isSync() ? sample : first;
                if (first == null
                        || sample.size() < LEAST_FRAME_BYTES
                        || (sample.presentationTime() < first.presentationTime() && isRasl(sample))) {
                    continue;
                }
                if (++count > Limits.MAX_FRAMES) {
                    throw new InputException(
                            track.file().name(), "is longer than the limit of " + Limits.MAX_FRAMES + " frames");
                }
                starts.add(sample.presentationTime());
                lastDuration = sample.duration();
            }
        } catch (InputException e) {
            damage = e;
        }
        return new Times(starts.build().sorted().toArray(), lastDuration, damage);
    }

    private boolean isRasl(Sample sample) throws IOException {
        return units(sample).stream().map(NalBytes::type).anyMatch(NalUnitType::isRasl);
    }

    /** The {@link NalBytes} of a sample, in which each follows its length. */
    List<byte[]> units(Sample sample) throws IOException {
        SeekableFile file = track.file();
        if (sample.size() > Limits.MAX_SAMPLE_BYTES) {
            throw new InputException(
                    file.name(),
                    "the sample at byte " + sample.offset() + " is larger than the limit of "
                            + (Limits.MAX_SAMPLE_BYTES >> 20) + " MiB");
        }
        int lengthBytes = entries.get(sample.entry()).lengthBytes();
        DataInputStream in = file.numbers(sample.offset(), sample.offset() + sample.size());
        List<byte[]> units = new ArrayList<>();
        for (long left = sample.size(); left > lengthBytes; ) {
            long length = new BigInteger(1, in.readNBytes(lengthBytes)).longValue();
            if (length < 2 || length > left - lengthBytes) {
                throw new InputException(
                        file.name(),
                        "is damaged: the NAL unit at byte " + (sample.offset() + sample.size() - left) + " claims "
                                + length + " bytes, where its sample has " + (left - lengthBytes) + " left");
            }
            units.add(in.readNBytes((int) length));
            left -= lengthBytes + length;
        }
        return units;
    }
}
