package org.mvd265.internal.workflow.video;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.file.InputException;

/** Picks the video track of a file that holds several, as recorders of colour with depth write them. */
final class TrackChoice {
    private static final Pattern VIDEO =
            Pattern.compile("Stream #0:(\\d+)(?!.*attached pic).*?: Video: (\\w+)[^,]*, (\\w+)");

    private record Video(int number, String codec, String pixels) {
        boolean isGrey() {
            return pixels.startsWith("gray");
        }

        @Override
        public String toString() {
            return number + " (" + codec + ", " + pixels + ")";
        }
    }

    private TrackChoice() {}

    /** From what FFmpeg prints of a file, the number of the stream that is meant; null if there is no choice. */
    static @Nullable Integer of(Path file, String log, Role role) throws InputException {
        int output = log.indexOf("\nOutput #");
        List<Video> videos = VIDEO.matcher(output < 0 ? log : log.substring(0, output))
                .results()
                .map(match -> new Video(Integer.parseInt(match.group(1)), match.group(2), match.group(3)))
                .toList();
        Integer asked = role.track();
        if (asked != null && videos.stream().noneMatch(video -> video.number == asked)) {
            throw new InputException(
                    file, "has no video track " + asked + " for --depth-track; it has " + list(videos));
        }
        if (videos.size() < 2 || asked != null) {
            return asked;
        }
        List<Video> fitting =
                videos.stream().filter(video -> video.isGrey() == role.depth()).toList();
        if (role.depth() && fitting.size() != 1) {
            throw new InputException(
                    file, "has the video tracks " + list(videos) + "; say which is the depth with --depth-track");
        }
        return fitting.isEmpty() ? null : fitting.get(0).number;
    }

    private static String list(List<Video> videos) {
        return videos.stream().map(Video::toString).collect(Collectors.joining(", "));
    }
}
