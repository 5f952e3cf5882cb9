package org.mvd265.internal.core.header;

import java.util.Set;

/**
 * Syntax that the standard lacks. Layers that may use it state a profile of our own, in a profile space that conforming
 * decoders must ignore, and each tool has one of its constraint flags. Their order is part of the format.
 */
public enum ExperimentalTool {
    /** Quadtree prediction that keeps depth one level coarser than its texture. */
    QTL_MINUS_1,
    /** A dependent view's depth comes first, and its texture is divided at least as far. */
    QTI,
    /** The same, but the texture may stay one level coarser. */
    QTI_PLUS_1;

    private static final int PROFILE_SPACE = 3;
    private static final int PROFILE_IDC = 31;
    private static final int FIRST_FLAG = 24;

    /** Turns a 3D Main profile into ours. */
    public static void mark(ProfileTierLevel ptl, Set<ExperimentalTool> tools) {
        ptl.profileSpace = PROFILE_SPACE;
        ptl.profileIdc = PROFILE_IDC;
        ptl.compatibilityFlags = 0;
        tools.forEach(tool -> ptl.constraintFlags |= 1L << (FIRST_FLAG + tool.ordinal()));
    }

    public static boolean isMarked(ProfileTierLevel ptl) {
        return ptl.profileSpace == PROFILE_SPACE && ptl.profileIdc == PROFILE_IDC;
    }

    /** Whether a profile names tools that a later version has added. */
    public static boolean hasUnknown(ProfileTierLevel ptl) {
        return isMarked(ptl) && ptl.constraintFlags >>> (FIRST_FLAG + values().length) != 0;
    }

    /** Whether each dependent view's depth precedes its texture in the stream. */
    public static boolean putsDepthFirst(Vps vps) {
        return vps.profileTierLevels.stream().anyMatch(ptl -> QTI.isIn(ptl) || QTI_PLUS_1.isIn(ptl));
    }

    /** A layer's place in an access unit that has depth first. The mapping is its own inverse. */
    public static int depthFirstPlace(int layerId) {
        return layerId < 2 ? layerId : layerId ^ 1;
    }

    public boolean isIn(ProfileTierLevel ptl) {
        return isMarked(ptl) && (ptl.constraintFlags >> (FIRST_FLAG + ordinal()) & 1) != 0;
    }
}
