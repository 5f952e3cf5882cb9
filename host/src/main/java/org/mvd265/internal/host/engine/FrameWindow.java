package org.mvd265.internal.host.engine;

import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.Structure;

/**
 * How many frames are under way at once. More keep more threads busy, and take more memory. The stream is the same.
 *
 * @param running the access units that are being coded
 * @param lead the frames that are read after a group is complete, before its coding must start
 */
public record FrameWindow(int running, int lead) {
    /**
     * The heap that an encoder needs for each luma sample of each layer, with a window of the usual width at most. The
     * preset fast keeps about 160 bytes alive.
     */
    public static final int BYTES_PER_SAMPLE = 200;

    /** No lead is longer. */
    static final int MOST_LEAD = 24;

    private static final int USUAL = 16;

    /** Two groups, so that a key picture is coded beside the group before it. */
    private static final int MOST_RUNNING = 48;

    private static final int BYTES_PER_SAMPLE_AND_FRAME = 6;
    private static final int RUNNING_PER_LEAD = 6;
    private static final int DEVICE_LEADS = 3;

    /** {@code buffered} says that units may have to be coded again to fit a player's buffer. */
    static FrameWindow of(Sequence sequence, boolean buffered) {
        EncoderSettings settings = sequence.settings;
        // While the device searches some pictures, the host needs others to code.
        int usual = Math.min(USUAL, (sequence.params.deviceSearch ? 4 : 2) + settings.threads() / 2);
        if (buffered || settings.structure() != Structure.RANDOM_ACCESS) {
            return new FrameWindow(usual, 0);
        }
        long samples = (long) settings.width()
                * settings.height()
                * sequence.format.layerCount()
                * weight(settings.bitDepth());
        int frames = Math.min(wantedFrames(settings.threads()), USUAL + spareFrames(settings.threads(), samples));
        // With a device the host codes a group as fast as the next is read and weighed, so those must overlap.
        int lead = frames * (sequence.params.deviceSearch ? DEVICE_LEADS : 1) / (RUNNING_PER_LEAD + 1);
        return new FrameWindow(Math.max(usual, frames - lead), lead);
    }

    /** How many times a sample counts in the heap, most of which is sources. Those of 10 bits are held in 8 too. */
    public static int weight(int bitDepth) {
        return bitDepth > 8 ? 2 : 1;
    }

    /** What so many threads take beyond {@link #BYTES_PER_SAMPLE}, if the heap has room for it. */
    public static long extraBytes(int threads, long samples) {
        return Math.max(0, wantedFrames(threads) - USUAL) * BYTES_PER_SAMPLE_AND_FRAME * samples;
    }

    private static int wantedFrames(int threads) {
        int running = Math.max(0, Math.min(MOST_RUNNING, 2 * threads - 8));
        return running + running / RUNNING_PER_LEAD;
    }

    /** An encoder with a part of the processors may have neighbours, so it counts on that part of the heap. */
    private static int spareFrames(int threads, long samples) {
        Runtime runtime = Runtime.getRuntime();
        double heap = runtime.maxMemory() * Math.min(1.0, (double) threads / runtime.availableProcessors());
        double spare = (heap * 3 / 4 / samples - BYTES_PER_SAMPLE) / BYTES_PER_SAMPLE_AND_FRAME;
        return (int) Math.max(0, Math.min(MOST_RUNNING, spare));
    }
}
