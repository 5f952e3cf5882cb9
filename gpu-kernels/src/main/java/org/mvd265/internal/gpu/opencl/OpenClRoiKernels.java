package org.mvd265.internal.gpu.opencl;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jocl.CLException;
import org.jocl.cl_mem;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.roi.BaseMapping;
import org.mvd265.internal.core.roi.GaussianBank;
import org.mvd265.internal.core.roi.RoiJob;
import org.mvd265.internal.core.roi.RoiKernels;
import org.mvd265.internal.core.roi.RoiPicture;

/** The prefilter on an OpenCL device, for one picture size and one thread. Any failure is a {@link DeviceException}. */
public final class OpenClRoiKernels implements RoiKernels {

    private static final int BINS = 256;
    private static final int HISTOGRAM_GROUPS = 64;

    private final Device device;
    private final Context context;
    private final Launches launches;

    public OpenClRoiKernels(Device device, DeviceOptions options, int width, int height) {
        this.device = device;
        try {
            context = new Context(device, options, Program.ROI_FILTER);
        } catch (CLException e) {
            throw new DeviceException(device + " failed", e);
        }
        try {
            launches = new Launches(context, width, height);
        } catch (CLException e) {
            context.close();
            throw new DeviceException(device + " failed", e);
        }
    }

    @Override
    public int[] histogram(Frame depth) {
        try {
            return launches.histogram(depth);
        } catch (CLException e) {
            throw new DeviceException(device + " failed", e);
        }
    }

    @Override
    public void align(Frame depth, Frame baseDepth, BaseMapping mapping, Frame into) {
        try {
            launches.align(depth, baseDepth, mapping, into);
        } catch (CLException e) {
            throw new DeviceException(device + " failed", e);
        }
    }

    @Override
    public void filter(RoiJob job, RoiPicture into) {
        try {
            launches.detect(job, into.rows);
            launches.smooth(job);
            launches.fetch(into);
        } catch (CLException e) {
            throw new DeviceException(device + " failed", e);
        }
    }

    @Override
    public void close() {
        context.close();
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
            queue = new Queue(context);
            texture = context.buffer(bytes);
            scratch = context.buffer(bytes);
            picture = context.buffer(bytes);
            depth = context.buffer((long) width * height);
            bank = context.buffer((long) Integer.BYTES * GaussianBank.LENGTH);
            histogram = context.kernel(Program.ROI_FILTER, "roi_histogram");
            align = context.kernel(Program.ROI_FILTER, "roi_align");
            countSkin = context.kernel(Program.ROI_FILTER, "roi_count_skin");
            classify = context.kernel(Program.ROI_FILTER, "roi_classify");
            levels = context.kernel(Program.ROI_FILTER, "roi_levels");
            blur = context.kernel(Program.ROI_FILTER, "roi_blur");
            reuse = context.kernel(Program.ROI_FILTER, "roi_reuse");
        }

        int[] histogram(Frame depthMap) {
            send(depthMap, depth);
            queue.launch(histogram.arguments().put(depth).put(width, height).put(scratch), HISTOGRAM_GROUPS);
            int[] counts = new int[BINS];
            queue.fetch(scratch, (long) Integer.BYTES * BINS * HISTOGRAM_GROUPS).read(bytes -> {
                for (int i = 0; i < BINS * HISTOGRAM_GROUPS; i++) {
                    counts[i % BINS] += bytes.getInt();
                }
            });
            return counts;
        }

        void align(Frame depthMap, Frame baseDepth, BaseMapping mapping, Frame into) {
            send(depthMap, depth);
            send(baseDepth, texture);
            send(mapping.table, scratch);
            align.arguments().put(depth).put(texture).put(width);
            queue.launch(align.put(scratch).put(picture), height);
            queue.fetch(picture, (long) width * height).read(bytes -> bytes.get(into.plane(0)));
        }

        void detect(RoiJob job, int rows) {
            send(job.texture(), texture);
            send(job.depth(), depth);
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
            send(job.bank().taps, bank);
            blur.arguments().put(texture).put(width, height).put(1, 0);
            queue.launch(blur.put(bank).put(picture).put(scratch), lines);
            blur.arguments().put(scratch).put(width, height).put(0, 1);
            queue.launch(blur.put(bank).put(picture).put(picture), lines);
            RoiPicture previous = job.previous();
            if (previous != null) {
                int samples = send(previous.texture, scratch);
                queue.send(scratch, samples, previous.levels.length, bytes -> bytes.put(previous.levels));
                queue.launch(reuse.arguments().put(scratch).put(width, height).put(picture), lines);
            }
        }

        void fetch(RoiPicture into) {
            queue.fetch(picture, width * height / 2 * 3 + 2L * into.levels.length)
                    .read(bytes -> {
                        planes(into.texture).forEach(bytes::get);
                        bytes.get(into.levels).get(into.classes);
                    });
        }

        /** Returns the number of bytes sent. */
        private int send(Frame frame, cl_mem target) {
            int size = planes(frame).mapToInt(plane -> plane.length).sum();
            queue.send(target, 0, size, bytes -> planes(frame).forEach(bytes::put));
            return size;
        }

        private void send(int[] values, cl_mem target) {
            queue.send(target, 0, (long) Integer.BYTES * values.length, bytes -> bytes.asIntBuffer()
                    .put(values));
        }

        private static Stream<byte[]> planes(Frame frame) {
            return IntStream.range(0, frame.planeCount()).mapToObj(frame::plane);
        }
    }
}
