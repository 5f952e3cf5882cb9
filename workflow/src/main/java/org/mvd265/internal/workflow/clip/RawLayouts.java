package org.mvd265.internal.workflow.clip;

import java.io.IOException;
import java.util.List;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.file.Limits;
import org.mvd265.internal.workflow.video.Layout;
import org.mvd265.internal.workflow.video.RawFormat;
import org.mvd265.internal.workflow.video.Size;
import org.mvd265.internal.workflow.video.VideoReader;
import org.mvd265.internal.workflow.video.VideoSource;

/** Finds how a raw file is laid out: from the options, its name, the other files, or its length. */
final class RawLayouts {
    private static final int MOST_PEEKED = 1 << 20;

    private final ClipSpec spec;

    /** Those that are open so far. */
    private final List<Track> tracks;

    RawLayouts(ClipSpec spec, List<Track> tracks) {
        this.spec = spec;
        this.tracks = tracks;
    }

    Layout texture(VideoSource source) throws IOException {
        RawFormat stated = spec.pixelFormats.isEmpty() ? RawFormat.inName(source.path()) : spec.pixelFormats.get(0);
        if (stated != null) {
            return stated.layout(size(source));
        }
        Layout usual = RawFormat.USUAL.layout(size(source));
        refuseWide(source, usual, "--pixel-format, such as yuv420p10le, or yuv420p if it has 8 after all");
        return usual;
    }

    Layout depth(VideoSource source) throws IOException {
        Size size = size(source);
        if (spec.depthFormat != null) {
            return spec.depthFormat.layout(size);
        }
        int place = spec.isDepthAlone() ? 0 : 1;
        RawFormat stated =
                spec.pixelFormats.size() > place ? spec.pixelFormats.get(place) : RawFormat.inName(source.path());
        if (stated != null) {
            return stated.layout(size);
        }
        int textureFrames = tracks.isEmpty()
                ? VideoReader.UNKNOWN
                : tracks.get(tracks.size() - 1).reader().frames();
        Layout found = RawDepth.detect(source, size, textureFrames).layout(size);
        if (found.bitDepth() == 8) {
            refuseWide(source, found, "--depth-format, such as 420p16");
        }
        return found;
    }

    private static void refuseWide(VideoSource source, Layout layout, String option) throws IOException {
        if (RawFormat.looksWide(source.peek(Math.min(MOST_PEEKED, layout.size().samples())))) {
            throw new InputException(
                    source.name(), "its samples look like 16-bit ones; state their format with " + option);
        }
    }

    private Size size(VideoSource source) throws InputException {
        Size size = spec.size != null ? spec.size : RawFormat.sizeInName(source.path());
        if (size == null && !tracks.isEmpty()) {
            size = tracks.get(0).reader().layout().size();
        }
        if (size == null) {
            throw new InputException(source.name(), "is raw video, so it needs --size WIDTHxHEIGHT");
        }
        Limits.checkSize(
                source.name(), size.width(), size.height(), spec.packing.viewColumns(), spec.packing.viewRows());
        return size;
    }
}
