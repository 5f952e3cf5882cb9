package org.mvd265.internal.workflow.video;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.mvd265.internal.workflow.file.InputException;

/** Picks the video track of a file, which may hold several, as recorders of colour with depth write them. */
final class TrackChoice {
    private TrackChoice() {}

    static ProbedStream of(Path file, List<ProbedStream> videos, Role role) throws InputException {
        if (videos.isEmpty()) {
            throw new InputException(file, FfmpegProbe.NO_VIDEO);
        }
        Integer asked = role.track();
        if (asked != null) {
            return videos.stream()
                    .filter(video -> video.index() == asked)
                    .findFirst()
                    .orElseThrow(() -> new InputException(
                            file, "has no video track " + asked + " for --depth-track; it has " + list(videos)));
        }
        List<ProbedStream> fitting = videos.stream()
                .filter(video -> video.pixels().startsWith("gray") == role.depth())
                .toList();
        if (role.depth() && videos.size() > 1 && fitting.size() != 1) {
            throw new InputException(
                    file, "has the video tracks " + list(videos) + "; say which is the depth with --depth-track");
        }
        return (fitting.isEmpty() ? videos : fitting).get(0);
    }

    private static String list(List<ProbedStream> videos) {
        return videos.stream().map(ProbedStream::toString).collect(Collectors.joining(", "));
    }
}
