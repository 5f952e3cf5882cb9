package org.mvd265.internal.workflow.clip;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import org.mvd265.internal.workflow.video.Timecode;
import org.mvd265.internal.workflow.video.Timeline;
import org.mvd265.internal.workflow.video.VideoReader;

/** Lines up files that cameras started at different moments, by their time codes. */
final class Takes {
    private Takes() {}

    /** A track, and when it starts and ends by the time code. */
    private record Take(Track track, Timeline times, double start) {
        double end() {
            return times.frames() == VideoReader.UNKNOWN
                    ? Double.POSITIVE_INFINITY
                    : start + times.seconds(times.frames());
        }
    }

    /** Cuts the tracks to the stretch that all have, if their time codes differ. Returns whether it did. */
    static boolean align(List<Track> tracks, Consumer<String> notes) {
        List<Take> takes = takes(tracks);
        DoubleSummaryStatistics starts = takes.stream().mapToDouble(Take::start).summaryStatistics();
        if (takes.isEmpty()
                || takes.stream().allMatch(take -> take.times.framesBefore(starts.getMax() - take.start) == 0)) {
            return false;
        }
        double end = takes.stream().mapToDouble(Take::end).min().orElseThrow();
        if (end <= starts.getMax()) {
            notes.accept("the files' time codes do not overlap, so they are paired from their first frames");
            return false;
        }
        for (Take take : takes) {
            int first = take.times.framesBefore(starts.getMax() - take.start);
            int count =
                    Double.isInfinite(end) ? VideoReader.UNKNOWN : take.times.framesBefore(end - take.start) - first;
            take.track.adapt(reader -> new TrimmedReader(reader, first, count));
            notes.accept(take.track.name() + ": by its time code, the frames from frame " + first
                    + " on go with the other files; --fps pairs them in order");
        }
        return true;
    }

    /** None unless every view has a time code. Depth without one was made from its texture, and starts with it. */
    private static List<Take> takes(List<Track> tracks) {
        List<Take> takes = new ArrayList<>();
        for (Track track : tracks) {
            Double code = track.reader().extras().timecode();
            Timeline times = track.reader().timeline();

            if (code != null && times != null) {
                // One scale for all, since tools round 29.97 to 30 and keep the labels.
                Timeline base = takes.isEmpty() ? times : takes.get(0).times;
                takes.add(new Take(track, times, code * Timecode.secondAt(base.rate())));
            } else if (track.isDepth(0)) {
                Take texture = takes.get(takes.size() - 1);
                takes.add(new Take(track, times != null ? times : texture.times, texture.start));
            } else {
                return List.of();
            }
        }
        return takes;
    }
}
