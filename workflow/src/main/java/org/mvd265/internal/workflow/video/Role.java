package org.mvd265.internal.workflow.video;

import org.jspecify.annotations.Nullable;

/**
 * What a source is read for, which decides how floats are taken and which track of a file is meant.
 *
 * @param track the number that FFmpeg gives the stream, if the user has named one
 */
public record Role(boolean depth, @Nullable Integer track) {
    public static final Role TEXTURE = new Role(false, null);
}
