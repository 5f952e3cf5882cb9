package org.mvd265.internal.core.header;

/**
 * A picture of the same access unit that a slice may predict from.
 *
 * @param set 0 for RefPicSetInterLayer0, 1 for RefPicSetInterLayer1
 */
public record InterLayerRef(int layerId, int viewIdx, int set) {}
