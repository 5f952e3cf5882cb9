package org.mvd265.internal.host.rules;

import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.analysis.DepthStatistics;
import org.mvd265.internal.core.analysis.Homogeneity;
import org.mvd265.internal.core.picture.BlockMap;

/**
 * What rules may know of a picture.
 *
 * @param texture for a depth picture, the coded blocks of its texture; null for a texture picture
 * @param depthStatistics of the view's source depth, if a rule asked for them
 * @param homogeneity of the view's motion, if a rule asked for it and the picture has a temporal reference
 */
public record Evidence(
        boolean randomAccessPoint,
        @Nullable BlockMap texture,
        @Nullable DepthStatistics depthStatistics,
        @Nullable Homogeneity homogeneity) {}
