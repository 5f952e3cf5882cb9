package org.mvd265.api.encode;

import java.util.List;

/**
 * All layers of one instant, coded.
 *
 * @param frame its place in output order, from 0
 * @param bytes an Annex B byte stream; the first access unit starts with the parameter sets
 * @param pictures one per layer: texture, depth, texture, depth and so on, or textures alone for MV-HEVC
 */
@SuppressWarnings("ArrayRecordComponent")
public record AccessUnit(int frame, byte[] bytes, List<CodedPicture> pictures) {}
