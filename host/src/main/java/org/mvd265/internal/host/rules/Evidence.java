package org.mvd265.internal.host.rules;

import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.analysis.DepthStatistics;
import org.mvd265.internal.core.analysis.Homogeneity;
import org.mvd265.internal.core.picture.BlockMap;
import org.mvd265.internal.core.picture.Picture;

/**
 * What rules may know of a picture.
 *
 * @param depth whether it is a depth picture
 * @param temporalLayer from 0 for a key picture
 * @param otherComponent the coded blocks of its view's texture or depth, if that is coded before it
 * @param depthStatistics of the view's source depth, if a rule asked for them
 * @param homogeneity of the view's motion, if a rule asked for it and the picture has a temporal reference
 * @param own for a rule of the public interface
 */
public record Evidence(
        boolean depth,
        boolean randomAccessPoint,
        int temporalLayer,
        @Nullable BlockMap otherComponent,
        @Nullable DepthStatistics depthStatistics,
        @Nullable Homogeneity homogeneity,
        Own own) {

    /**
     * The picture itself.
     *
     * @param picture whose block map holds the decisions so far
     * @param source at the coded size
     * @param qps of each CTU
     */
    public record Own(Picture picture, Frame source, IntUnaryOperator qps) {}
}
