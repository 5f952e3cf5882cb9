package org.mvd265.internal.core.analysis;

import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.memory.Pool;

/** The contract on the calling thread. Only the SAD kernel is heavy enough to come in two forms. */
final class CpuAnalyzer implements Analyzer {

    private final Pool.BySize<CpuPyramid> pyramids = new Pool.BySize<>(this::newPyramid);
    private final Pool.BySize<PyramidSearch> searches;

    CpuAnalyzer(SadKernel kernel) {
        searches = new Pool.BySize<>((width, height) -> new PyramidSearch(width, height, kernel));
    }

    private CpuPyramid newPyramid(int width, int height) {
        return new CpuPyramid(width, height, pyramids.of(width, height));
    }

    @Override
    public Pyramid load(byte[] samples, int width, int height) {
        Pyramid.checkPlane(samples, width, height);
        CpuPyramid pyramid = pyramids.of(width, height).take();
        pyramid.fill(samples);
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
        Pool<PyramidSearch> pool = searches.of(result.width, result.height);
        PyramidSearch search = pool.take();
        search.run((CpuPyramid) current, (CpuPyramid) reference, range, seed, result);
        pool.give(search);
    }

    @Override
    public void homogeneity(MotionNeighbourhood motion, Homogeneity result) {
        motion.checkSize(result.width, result.height);
        HomogeneitySums.measure(motion, result);
    }

    @Override
    public void depthStatistics(Pyramid depth, DepthStatistics result) {
        depth.checkSize(result.width, result.height);
        DepthSampler.measure(((CpuPyramid) depth).level(0), result);
    }

    @Override
    public void close() {
        pyramids.clear();
        searches.clear();
    }
}
