package org.mvd265.internal.workflow.video;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One stream of a file, as {@code ffprobe} describes it. A null is something that it does not know. */
record ProbedStream(
        int index,
        @Nullable String codecType,
        @Nullable String codecName,
        @Nullable String pixFmt,
        @Nullable String colorPrimaries,
        @Nullable String colorTransfer,
        @Nullable String colorSpace,
        @Nullable String colorRange,
        @Nullable String chromaLocation,
        int width,
        int height,
        int channels,
        @Nullable String sampleRate,
        @Nullable Map<String, Integer> disposition,
        @Nullable Map<String, String> tags,
        @Nullable List<Map<String, Object>> sideDataList) {

    /** A cover or a thumbnail is none. */
    boolean isVideo() {
        return "video".equals(codecType) && (disposition == null || disposition.getOrDefault("attached_pic", 0) == 0);
    }

    /** Broadcasts list sound that they never send, whose format then stays unknown. */
    boolean isSound() {
        return "audio".equals(codecType) && channels > 0 && !"0".equals(sampleRate);
    }

    String codec() {
        return Objects.requireNonNullElse(codecName, "unknown");
    }

    String pixels() {
        return Objects.requireNonNullElse(pixFmt, "unknown");
    }

    /** Chroma of another sampling is made anew, so its place does not carry over. */
    Colour colour() {
        return Colour.named(
                colorPrimaries, colorTransfer, colorSpace, pixels().contains("420") ? chromaLocation : null);
    }

    Optional<SideData> sideData(String type) {
        return SideData.find(sideDataList, type);
    }

    /** The arguments that select it. */
    List<String> map() {
        return List.of("-map", "0:" + index);
    }

    @Override
    public String toString() {
        return index + " (" + codec() + ", " + pixels() + ")";
    }
}
