package org.mvd265.internal.core.analysis;

import org.jspecify.annotations.Nullable;

/** The contract on the calling thread. Only the SAD kernel is heavy enough to come in two forms. */
final class CpuAnalyzer implements Analyzer {
    private final SadKernel kernel;
    private final Pool<CpuPyramid> pyramids = new Pool<>();
    private final Pool<PyramidSearch> searches = new Pool<>();

    CpuAnalyzer(SadKernel kernel) {
        this.kernel = kernel;
    }

    @Override
    public Pyramid load(byte[] samples, int width, int height) {
        Pyramid.checkPlane(samples, width, height);
        CpuPyramid pyramid = pyramids.take(width, height);
        if (pyramid == null) {
            pyramid = new CpuPyramid(width, height, pyramids);
        }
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
        PyramidSearch search = searches.take(result.width, result.height);
        if (search == null) {
            search = new PyramidSearch(result.width, result.height, kernel);
        }
        search.run((CpuPyramid) current, (CpuPyramid) reference, range, seed, result);
        searches.give(search);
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
