package org.mvd265.internal.workflow.video;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.mp4.Spatial;

/** What FFmpeg tells of a file before it is decoded: from its description, its packets and its first picture. */
final class FfmpegProbe {
    static final String NO_VIDEO = "ffmpeg finds no video in it";

    private static final Pattern FIRST_PICTURE =
            Pattern.compile("(?s)config in time_base: ([1-9]\\d*)/([1-9]\\d*), frame_rate: (\\d{1,9})/(\\d{1,9})"
                    + ".*? n: *0 pts: *(\\S+).*? i:(\\S)");

    /** Passes the first key frame, and all that follow it. */
    private static final String FROM_KEY_FRAME = "select=key+selected_n,";

    final ProbedStream video;
    /** Whether the file has other videos. */
    final boolean isOneOfSeveral;

    final Extras extras;
    final boolean startsWithinGroup;

    /** Null if the file has no rate. */
    final @Nullable Timeline timeline;

    /** What FFmpeg says up to the first whole picture, where that is to be expected. */
    private final Set<String> startUp;

    FfmpegProbe(Path file, Role role) throws IOException {
        ProbedFile probed = new ProbedFile(file, NO_VIDEO);
        video = TrackChoice.of(file, probed.videos(), role);
        isOneOfSeveral = probed.videos().size() > 1;
        Optional<SideData> dolby = video.sideData("DOVI configuration record");
        if (dolby.isPresent()) {
            dolby.get().dolbyVision().requireOrdinaryColours(file.toString());
        }
        List<String> streams = probed.mapAll(Stream.of(video));
        Packets packets = new Packets();
        Ffmpeg.Result listed = Ffmpeg.run(
                        packets::read, Ffmpeg.input(file), streams, "-c", "copy", "-copyinkf", "-f", "framecrc", "-")
                .require(file, "ffmpeg cannot list its frames");
        startsWithinGroup = packets.startWithinGroup();
        String log = describeFirstPicture(file, streams);
        startUp = startsWithinGroup ? log.lines().map(FfmpegProbe::kindOf).collect(Collectors.toSet()) : Set.of();
        Matcher first = FIRST_PICTURE.matcher(log);
        timeline = first.find() ? timeline(first, packets, listed.start()) : null;
        String timecode = probed.timecode(video);
        extras = new Extras(
                probed.mapSound().isEmpty() ? null : file,
                Spatial.UNKNOWN,
                0,
                timecode == null || timeline == null ? null : Timecode.seconds(timecode, timeline.rate()));
    }

    private String describeFirstPicture(Path file, List<String> streams) throws IOException {
        return Ffmpeg.run(
                        Ffmpeg::ignore,
                        List.of("-v", "repeat+info"),
                        tolerance(),
                        Ffmpeg.input(file),
                        streams,
                        List.of(
                                "-c",
                                "copy",
                                "-c:v:0",
                                "rawvideo",
                                "-filter:v:0",
                                leadIn() + "showinfo",
                                "-frames:v:0",
                                "1"),
                        List.of("-f", "null", "-"))
                .require(file, "ffmpeg cannot decode it")
                .log();
    }

    /** The pictures before the first whole one may be most of those that are read. */
    List<String> tolerance() {
        return startsWithinGroup ? List.of("-max_error_rate", "1") : List.of();
    }

    private static @Nullable Timeline timeline(Matcher first, Packets packets, double fileStart) {
        Ratio stated = Ratio.ifStated(Integer.parseInt(first.group(3)), Integer.parseInt(first.group(4)));
        double tick = Double.parseDouble(first.group(1)) / Double.parseDouble(first.group(2));
        double start = first.group(5).matches("-?\\d+") ? tick * Double.parseDouble(first.group(5)) : 0;
        // An interlaced frame may be one packet or two.
        Timeline.Stamps stamps = first.group(6).equals("P") ? packets.from(start) : null;
        if (stamps != null) {
            return Timeline.of(stamps, stated, fileStart + start);
        }
        return stated == null ? null : Timeline.steady(stated, VideoReader.UNKNOWN, fileStart + start);
    }

    /** The filters that come before any other, each with its comma. */
    String leadIn() {
        return startsWithinGroup ? FROM_KEY_FRAME : "";
    }

    boolean isStartUpMessage(String line) {
        return startUp.contains(kindOf(line));
    }

    /** A message without its addresses and numbers. */
    private static String kindOf(String line) {
        return line.replaceAll("\\[[^]]* @ [^]]*]|\\d+", "").strip();
    }
}
