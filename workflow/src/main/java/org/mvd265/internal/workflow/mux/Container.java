package org.mvd265.internal.workflow.mux;

import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;

/** The kinds of file that hold a stream, each named by its ending. */
public enum Container {
    /** An Annex B byte stream. */
    HEVC,
    MP4,
    MOV;

    private static final Pattern OTHER = Pattern.compile(
            "(?s).*\\.(mkv|mk3d|webm|avi|ts|mts|m2ts?|mpe?g|vob|mxf|flv|wmv|asf|ogv|nut|ivf|3gp|m3u8|mpd)");

    /** By the name's ending. A name that promises no container is a raw stream. */
    public static Container of(Path path) {
        String name = path.toString().toLowerCase(Locale.ROOT);
        if (OTHER.matcher(name).matches()) {
            throw new IllegalArgumentException(
                    path + " names a kind of file that is not written; name it .mp4, .mov, or .hevc for a raw stream");
        }
        return name.endsWith(".mov") ? MOV : name.endsWith(".mp4") || name.endsWith(".m4v") ? MP4 : HEVC;
    }
}
