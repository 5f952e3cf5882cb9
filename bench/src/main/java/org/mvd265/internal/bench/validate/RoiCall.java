package org.mvd265.internal.bench.validate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.roi.BaseMapping;
import org.mvd265.internal.core.roi.GaussianBank;
import org.mvd265.internal.core.roi.RoiJob;
import org.mvd265.internal.core.roi.RoiKernels;
import org.mvd265.internal.core.roi.RoiPicture;

/**
 * Lays out one call of the ROI filter's kernels as a case. The number of planes tells which call it is:
 *
 * <ul>
 *   <li>1, the histogram. Planes: depth.
 *   <li>2, the alignment. Parameters: the mapping's table. Planes: depth, the base view's depth.
 *   <li>3, the filter. Parameters: the threshold, 1 for skin, the taps. Planes: luma, chroma, depth.
 *   <li>6, the filter with reuse. The previous picture's luma, chroma and strengths follow.
 * </ul>
 */
final class RoiCall {
    private static final int HISTOGRAM = 1;
    private static final int ALIGNMENT = 2;
    private static final int FILTER = 3;
    private static final int REUSE = 6;
    private static final int FIRST_TAP = 2;

    private RoiCall() {}

    static boolean takes(int planes) {
        return planes == HISTOGRAM || planes == ALIGNMENT || planes == FILTER || planes == REUSE;
    }

    static int parameterCount(int planes) {
        return switch (planes) {
            case HISTOGRAM -> 0;
            case ALIGNMENT -> 2 * BaseMapping.VALUES;
            default -> FIRST_TAP + GaussianBank.LENGTH;
        };
    }

    static KernelCase histogram(String picture, Frame depth) {
        return of(picture, depth, new int[0], List.of(depth.plane(0)));
    }

    static KernelCase alignment(String picture, Frame depth, Frame baseDepth, BaseMapping mapping) {
        return of(picture, depth, mapping.table, List.of(depth.plane(0), baseDepth.plane(0)));
    }

    static KernelCase filter(String picture, RoiJob job) {
        byte[] luma = job.texture().plane(0);
        List<byte[]> planes =
                new ArrayList<>(List.of(luma, chroma(job.texture()), job.depth().plane(0)));
        RoiPicture previous = job.previous();
        if (previous != null) {
            planes.addAll(List.of(
                    previous.texture.plane(0),
                    chroma(previous.texture),
                    Arrays.copyOf(previous.strengths, luma.length)));
        }
        int[] parameters = IntStream.concat(
                        IntStream.of(job.threshold(), job.skin() ? 1 : 0), IntStream.of(job.bank().taps))
                .toArray();
        return of(picture, job.depth(), parameters, planes);
    }

    private static KernelCase of(String picture, Frame sized, int[] parameters, List<byte[]> planes) {
        return new KernelCase(KernelKind.ROI_CALL, picture, sized.width(), sized.height(), parameters, planes);
    }

    static List<Output> run(RoiKernels kernels, KernelCase input) {
        if (input.planes().size() == HISTOGRAM) {
            return List.of(Output.histogram(kernels.histogram(depth(input, 0))));
        }
        if (input.planes().size() == ALIGNMENT) {
            Frame aligned = Frame.depth(input.width(), input.height());
            kernels.align(depth(input, 0), depth(input, 1), new BaseMapping(input.parameters()), aligned);
            return List.of(Output.alignedDepth(aligned));
        }
        RoiPicture result = new RoiPicture(input.width(), input.height());
        kernels.filter(job(input), result);
        return Output.of(result);
    }

    private static RoiJob job(KernelCase input) {
        Frame texture = Frame.texture(input.width(), input.height());
        fill(texture, input, 0);
        RoiPicture previous = null;
        if (input.planes().size() == REUSE) {
            previous = new RoiPicture(input.width(), input.height());
            fill(previous.texture, input, FILTER);
            System.arraycopy(input.planes().get(REUSE - 1), 0, previous.strengths, 0, previous.strengths.length);
        }
        int[] parameters = input.parameters();
        GaussianBank bank = new GaussianBank(Arrays.copyOfRange(parameters, FIRST_TAP, parameters.length));
        return new RoiJob(texture, depth(input, 2), parameters[0], parameters[1] != 0, bank, previous);
    }

    /** Cb, Cr and zeros, as long as luma. */
    static byte[] chroma(Frame texture) {
        byte[] chroma = Arrays.copyOf(texture.plane(1), texture.plane(0).length);
        System.arraycopy(texture.plane(2), 0, chroma, texture.plane(1).length, texture.plane(2).length);
        return chroma;
    }

    /** From a plane of luma and the chroma that follows it. */
    static void fill(Frame texture, KernelCase input, int plane) {
        int samples = input.width() * input.height();
        byte[] chroma = input.planes().get(plane + 1);
        System.arraycopy(input.planes().get(plane), 0, texture.plane(0), 0, samples);
        System.arraycopy(chroma, 0, texture.plane(1), 0, samples / 4);
        System.arraycopy(chroma, samples / 4, texture.plane(2), 0, samples / 4);
    }

    static Frame depth(KernelCase input, int plane) {
        Frame depth = Frame.depth(input.width(), input.height());
        System.arraycopy(input.planes().get(plane), 0, depth.plane(0), 0, depth.plane(0).length);
        return depth;
    }
}
