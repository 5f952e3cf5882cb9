package org.mvd265.internal.gpu.opencl;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jocl.cl_mem;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.roi.BaseMapping;
import org.mvd265.internal.core.roi.GaussianBank;
import org.mvd265.internal.core.roi.RoiJob;
import org.mvd265.internal.core.roi.RoiKernels;
import org.mvd265.internal.core.roi.RoiPicture;

/** The prefilter on an OpenCL device, for one picture size and one thread. Any failure is a {@link DeviceException}. */
public final class OpenClRoiKernels implements RoiKernels {
    static final int HISTOGRAM_GROUPS = 64;

    private static final int BINS = 256;

    private final Context context;
    private final Launches launches;

    public OpenClRoiKernels(Device device, DeviceOptions options, int width, int height) {
        context = new Context(device, options, Program.ROI_FILTER);
        try {
            launches = context.call(() -> new Launches(context, width, height));
        } catch (DeviceException e) {
            context.close();
            throw e;
        }
    }

    @Override
    public int[] histogram(Frame depth) {
        int[] counts = new int[BINS];
        context.call(() -> launches.histogram(depth).await()).read(bytes -> {
            for (int i = 0; i < BINS * HISTOGRAM_GROUPS; i++) {
                counts[i % BINS] += bytes.getInt();
            }
        });
        return counts;
    }

    @Override
    public void align(Frame depth, Frame baseDepth, BaseMapping mapping, Frame into) {
        context.call(() -> launches.align(depth, baseDepth, mapping).await()).read(bytes -> bytes.get(into.plane(0)));
    }

    @Override
    public void filter(RoiJob job, RoiPicture into) {
        context.call(() ->
                        launches.filter(job, into.rows, into.strengths.length).await())
                .read(bytes -> {
                    Launches.planes(into.texture).forEach(bytes::get);
                    bytes.get(into.strengths).get(into.classes);
                });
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
        private final Kernel strengths;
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
            strengths = context.kernel(Program.ROI_FILTER, "roi_strengths");
            blur = context.kernel(Program.ROI_FILTER, "roi_blur");
            reuse = context.kernel(Program.ROI_FILTER, "roi_reuse");
        }

        Queue.Receipt histogram(Frame depthMap) {
            send(depthMap, depth);
            queue.launch(histogram.arguments().put(depth).put(width, height).put(scratch), HISTOGRAM_GROUPS);
            return queue.fetch(scratch, (long) Integer.BYTES * BINS * HISTOGRAM_GROUPS);
        }

        Queue.Receipt align(Frame depthMap, Frame baseDepth, BaseMapping mapping) {
            send(depthMap, depth);
            send(baseDepth, texture);
            send(mapping.table, scratch);
            align.arguments().put(depth).put(texture).put(width);
            queue.launch(align.put(scratch).put(picture), height);
            return queue.fetch(picture, (long) width * height);
        }

        Queue.Receipt filter(RoiJob job, int rows, int cells) {
            detect(job, rows);
            smooth(job);
            return queue.fetch(picture, width * height / 2 * 3 + 2L * cells);
        }

        private void detect(RoiJob job, int rows) {
            send(job.texture(), texture);
            send(job.depth(), depth);
            if (job.skin()) {
                queue.launch(
                        countSkin.arguments().put(texture).put(width, height).put(scratch), rows);
            }
            classify.arguments().put(depth).put(width, height).put(job.threshold());
            queue.launch(classify.put(scratch).put(job.skin() ? 1 : 0).put(picture), rows);
            queue.launch(strengths.arguments().put(picture).put(width, height), rows);
        }

        private void smooth(RoiJob job) {
            int lines = 2 * height;
            send(job.bank().taps, bank);
            blur.arguments().put(texture).put(width, height).put(1, 0);
            queue.launch(blur.put(bank).put(picture).put(scratch), lines);
            blur.arguments().put(scratch).put(width, height).put(0, 1);
            queue.launch(blur.put(bank).put(picture).put(picture), lines);
            RoiPicture previous = job.previous();
            if (previous != null) {
                int samples = send(previous.texture, scratch);
                queue.send(scratch, samples, previous.strengths.length, bytes -> bytes.put(previous.strengths));
                queue.launch(reuse.arguments().put(scratch).put(width, height).put(picture), lines);
            }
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
