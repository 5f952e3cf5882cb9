package org.mvd265.internal.gpu.opencl;

import org.jocl.CLException;
import org.jocl.cl_mem;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.roi.BaseMapping;
import org.mvd265.internal.core.roi.GaussianBank;
import org.mvd265.internal.core.roi.RoiJob;
import org.mvd265.internal.core.roi.RoiKernels;
import org.mvd265.internal.core.roi.RoiPicture;

/** The prefilter on an OpenCL device, for one picture size and one thread. Any failure is a {@link DeviceException}. */
public final class OpenClRoiKernels implements RoiKernels, AutoCloseable {
    static final String DEFINES = " -DROI_CELL=" + CELL
            + " -DROI_LEVELS=" + LEVELS
            + " -DROI_SKIN_QUORUM=" + SKIN_QUORUM
            + " -DROI_QUALITY_STEP=" + QUALITY_STEP
            + " -DROI_MAX_REUSE=" + MAX_REUSE
            + " -DROI_NEAR=" + RoiPicture.NEAR
            + " -DROI_SKIN=" + RoiPicture.SKIN
            + " -DROI_RADIUS=" + GaussianBank.RADIUS
            + " -DROI_BITS=" + GaussianBank.BITS;

    private static final int BINS = 256;
    private static final int HISTOGRAM_GROUPS = 64;

    private final Device device;
    private final Context context;
    private final Launches launches;

    public OpenClRoiKernels(Device device, DeviceOptions options, int width, int height) {
        this.device = device;
        try {
            context = new Context(device, options);
        } catch (CLException e) {
            throw failure(device, e);
        }
        try {
            launches = new Launches(context, width, height);
        } catch (CLException e) {
            context.close();
            throw failure(device, e);
        }
    }

    @Override
    public int[] histogram(Frame depth) {
        try {
            return launches.histogram(depth);
        } catch (CLException e) {
            throw failure(device, e);
        }
    }

    @Override
    public void align(Frame depth, Frame baseDepth, BaseMapping mapping, Frame into) {
        try {
            launches.align(depth, baseDepth, mapping, into);
        } catch (CLException e) {
            throw failure(device, e);
        }
    }

    @Override
    public void filter(RoiJob job, RoiPicture into) {
        try {
            launches.detect(job, into.rows);
            launches.smooth(job);
            launches.fetch(into);
        } catch (CLException e) {
            throw failure(device, e);
        }
    }

    @Override
    public void close() {
        context.close();
    }

    private static DeviceException failure(Device device, CLException cause) {
        String reason =
                String.valueOf(cause.getMessage()).replaceAll("\\s+", " ").strip();
        return new DeviceException(device + " failed: " + reason, cause);
    }

    private static final class Launches {
        private final int width;
        private final int height;
        private final Queue queue;
        private final cl_mem texture;
        private final cl_mem scratch;
        private final cl_mem depth;
        private final cl_mem bank;
        private final cl_mem picture;
        private final Kernel histogram;
        private final Kernel align;
        private final Kernel countSkin;
        private final Kernel classify;
        private final Kernel levels;
        private final Kernel blur;
        private final Kernel reuse;

        Launches(Context context, int width, int height) {
            this.width = width;
            this.height = height;
            int cells = (width / CELL + 1) * (height / CELL + 1);
            int bytes = Math.max(width * height / 2 * 3 + 2 * cells, Integer.BYTES * BINS * HISTOGRAM_GROUPS);
            queue = new Queue(context, bytes);
            texture = context.buffer(bytes);
            scratch = context.buffer(bytes);
            picture = context.buffer(bytes);
            depth = context.buffer((long) width * height);
            bank = context.buffer((long) Integer.BYTES * GaussianBank.LENGTH);
            histogram = context.kernel("roi_histogram");
            align = context.kernel("roi_align");
            countSkin = context.kernel("roi_count_skin");
            classify = context.kernel("roi_classify");
            levels = context.kernel("roi_levels");
            blur = context.kernel("roi_blur");
            reuse = context.kernel("roi_reuse");
        }

        int[] histogram(Frame depthMap) {
            queue.write(depth, stage(depthMap));
            queue.launch(histogram.arguments().put(depth).put(width, height).put(scratch), HISTOGRAM_GROUPS);
            queue.read(scratch, (long) Integer.BYTES * BINS * HISTOGRAM_GROUPS);
            int[] counts = new int[BINS];
            for (int i = 0; i < BINS * HISTOGRAM_GROUPS; i++) {
                counts[i % BINS] += queue.ints.get(i);
            }
            return counts;
        }

        void align(Frame depthMap, Frame baseDepth, BaseMapping mapping, Frame into) {
            queue.write(depth, stage(depthMap));
            queue.write(texture, stage(baseDepth));
            queue.ints.put(0, mapping.table);
            queue.write(scratch, (long) Integer.BYTES * mapping.table.length);
            align.arguments().put(depth).put(texture).put(width);
            queue.launch(align.put(scratch).put(picture), height);
            queue.read(picture, (long) width * height);
            queue.bytes.get(0, into.plane(0));
        }

        void detect(RoiJob job, int rows) {
            queue.write(texture, stage(job.texture()));
            queue.write(depth, stage(job.depth()));
            if (job.skin()) {
                queue.launch(
                        countSkin.arguments().put(texture).put(width, height).put(scratch), rows);
            }
            classify.arguments().put(depth).put(width, height).put(job.threshold());
            queue.launch(classify.put(scratch).put(job.skin() ? 1 : 0).put(picture), rows);
            queue.launch(levels.arguments().put(picture).put(width, height), rows);
        }

        void smooth(RoiJob job) {
            int lines = 2 * height;
            queue.ints.put(0, job.bank().taps);
            queue.write(bank, (long) Integer.BYTES * GaussianBank.LENGTH);
            blur.arguments().put(texture).put(width, height).put(1, 0);
            queue.launch(blur.put(bank).put(picture).put(scratch), lines);
            blur.arguments().put(scratch).put(width, height).put(0, 1);
            queue.launch(blur.put(bank).put(picture).put(picture), lines);
            RoiPicture previous = job.previous();
            if (previous != null) {
                int samples = stage(previous.texture);
                queue.bytes.put(samples, previous.levels);
                queue.write(scratch, (long) samples + previous.levels.length);
                queue.launch(reuse.arguments().put(scratch).put(width, height).put(picture), lines);
            }
        }

        void fetch(RoiPicture into) {
            queue.read(picture, width * height / 2 * 3 + 2L * into.levels.length);
            int at = 0;
            for (int c = 0; c < into.texture.planeCount(); c++) {
                queue.bytes.get(at, into.texture.plane(c));
                at += into.texture.plane(c).length;
            }
            queue.bytes.get(at, into.levels).get(at + into.levels.length, into.classes);
        }

        /** Returns the number of bytes staged. */
        private int stage(Frame frame) {
            int at = 0;
            for (int c = 0; c < frame.planeCount(); c++) {
                queue.bytes.put(at, frame.plane(c));
                at += frame.plane(c).length;
            }
            return at;
        }
    }
}
