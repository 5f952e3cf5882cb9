package org.mvd265.internal.workflow.render;

import java.nio.file.Path;
import java.util.Locale;
import org.mvd265.internal.workflow.file.Outputs;

/** The kinds of file that can be rendered to. */
public enum OutputFormat {
    YUV,
    Y4M,
    PNG,
    MP4,
    MOV;

    /** By the name's ending. Standard output is Y4M, which tells a player its size. */
    public static OutputFormat of(Path path) {
        for (OutputFormat format : values()) {
            if (path.toString().toUpperCase(Locale.ROOT).endsWith("." + format)) {
                return format;
            }
        }
        if (path.equals(Outputs.STANDARD)) {
            return Y4M;
        }
        throw new IllegalArgumentException(
                path + " does not end in .yuv, .y4m, .png, .mp4 or .mov; --format names its kind");
    }

    /** Whether the pictures are encoded. */
    public boolean isMovie() {
        return this == MP4 || this == MOV;
    }
}
