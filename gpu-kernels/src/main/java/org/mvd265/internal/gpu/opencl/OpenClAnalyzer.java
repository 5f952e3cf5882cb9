package org.mvd265.internal.gpu.opencl;

import java.util.function.Consumer;
import org.jocl.CLException;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.analysis.Analyzer;
import org.mvd265.internal.core.analysis.DepthStatistics;
import org.mvd265.internal.core.analysis.DisparitySeed;
import org.mvd265.internal.core.analysis.Homogeneity;
import org.mvd265.internal.core.analysis.MotionNeighbourhood;
import org.mvd265.internal.core.analysis.Pyramid;
import org.mvd265.internal.core.analysis.SearchRange;
import org.mvd265.internal.core.analysis.VectorField;
import org.mvd265.internal.core.memory.Pool;

/** The contract on one OpenCL device. Any failure of the device is a {@link DeviceException}: there is no fallback. */
public final class OpenClAnalyzer implements Analyzer {
    private final String name;
    private final Context context;
    private final Pool.BySize<DevicePyramid> pyramids = new Pool.BySize<>(this::newPyramid);
    private final Pool.BySize<Lane> lanes;

    /** Builds the kernels, or takes them from the cache. */
    public OpenClAnalyzer(Device device, DeviceOptions options) {
        name = device.toString();
        device.obstacle().ifPresent(reason -> {
            throw new DeviceException(device + " cannot be used: " + reason);
        });
        try {
            context = new Context(device, options);
            lanes = new Pool.BySize<>((width, height) -> new Lane(context, width, height));
        } catch (CLException e) {
            throw new DeviceException(name + " cannot build the kernels: " + oneLine(e), e);
        }
    }

    @Override
    public Pyramid load(byte[] samples, int width, int height) {
        Pyramid.checkPlane(samples, width, height);
        DevicePyramid pyramid = pyramids.of(width, height).take();
        run(width, height, lane -> lane.load(samples, pyramid));
        return pyramid;
    }

    @Override
    public void search(
            Pyramid current, Pyramid reference, SearchRange range, @Nullable DisparitySeed seed, VectorField result) {
        current.checkSize(result.width, result.height);
        reference.checkSize(result.width, result.height);
        if (seed != null) {
            seed.depth().checkSize(result.width, result.height);
        }
        run(
                result.width,
                result.height,
                lane -> lane.search((DevicePyramid) current, (DevicePyramid) reference, range, seed, result));
    }

    @Override
    public void homogeneity(MotionNeighbourhood motion, Homogeneity result) {
        motion.checkSize(result.width, result.height);
        run(result.width, result.height, lane -> lane.homogeneity(motion, result));
    }

    @Override
    public void depthStatistics(Pyramid depth, DepthStatistics result) {
        depth.checkSize(result.width, result.height);
        run(result.width, result.height, lane -> lane.depthStatistics((DevicePyramid) depth, result));
    }

    @Override
    public void close() {
        pyramids.clear();
        lanes.clear();
        context.close();
    }

    private DevicePyramid newPyramid(int width, int height) {
        try {
            return new DevicePyramid(context, width, height, pyramids.of(width, height));
        } catch (CLException e) {
            throw failure(e);
        }
    }

    private void run(int width, int height, Consumer<Lane> call) {
        try {
            Pool<Lane> pool = lanes.of(width, height);
            Lane lane = pool.take();
            call.accept(lane);
            pool.give(lane);
        } catch (CLException e) {
            throw failure(e);
        }
    }

    private DeviceException failure(CLException cause) {
        return new DeviceException(name + " failed: " + oneLine(cause), cause);
    }

    private static String oneLine(CLException e) {
        return String.valueOf(e.getMessage()).replaceAll("\\s+", " ").strip();
    }
}
