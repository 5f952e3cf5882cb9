package org.mvd265.internal.workflow.video;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.file.InputException;

/** What FFmpeg tells of a file before it is decoded: from its description, its packets and its first picture. */
final class FfmpegProbe {
    private static final Pattern VIDEO = Pattern.compile(
            "Stream #(?!.*attached pic).*?: Video: (\\w+)[^,]*, (\\w+)(?:\\((?:\\d+ bpc, )?(?:tv, |pc, )?([\\w/-]+))?");
    private static final Pattern SOUND = Pattern.compile("Stream #.*: Audio: (?!.*, 0 channels)");
    private static final Pattern FIRST_PICTURE =
            Pattern.compile("(?s)config in time_base: ([1-9]\\d*)/([1-9]\\d*), frame_rate: (\\d{1,9})/(\\d{1,9})"
                    + ".*? n: *0 pts: *(\\S+).*? i:(\\S)");

    /** Passes the first key frame, and all that follow it. */
    private static final String FROM_KEY_FRAME = "select=key+selected_n,";

    /** The stream that is read, if the file has several videos or the user has named one. */
    final @Nullable Integer track;

    final String codec;
    final String pixels;
    final Colour colour;
    final boolean hasSound;
    final boolean startsWithinGroup;

    /** Null if the file has no rate. */
    final @Nullable Timeline timeline;

    /** What FFmpeg says up to the first whole picture, where that is to be expected. */
    private final Set<String> startUp;

    FfmpegProbe(Path file, Role role) throws IOException {
        Packets packets = new Packets();
        Ffmpeg.Result listed = list(file, Ffmpeg.STREAMS, packets);
        track = TrackChoice.of(file, listed.log(), role);
        List<String> streams = track == null ? Ffmpeg.STREAMS : List.of("-map", map(), "-map", Ffmpeg.SOUND + "?");
        if (track != null) {
            packets = new Packets();
            listed = list(file, streams, packets);
        }
        Matcher video = VIDEO.matcher(listed.log());
        if (!video.find(track == null ? 0 : Math.max(0, listed.log().indexOf("Stream #0:" + track)))) {
            throw new InputException(
                    file, "ffmpeg finds no video in it" + (listed.succeeded() ? "" : ": " + listed.lastLine()));
        }
        codec = video.group(1);
        pixels = video.group(2);
        colour = Colour.parse(String.valueOf(video.group(3)));
        hasSound = SOUND.matcher(listed.log()).find();
        startsWithinGroup = packets.startWithinGroup();
        String log = Ffmpeg.run(
                        Ffmpeg::ignore,
                        "-v",
                        "repeat+info",
                        Ffmpeg.input(file),
                        streams,
                        "-c:a",
                        "copy",
                        "-vf",
                        leadIn() + "showinfo",
                        "-frames:v",
                        1,
                        "-f",
                        "null",
                        "-")
                .log();
        startUp = startsWithinGroup ? log.lines().map(FfmpegProbe::kindOf).collect(Collectors.toSet()) : Set.of();
        Matcher first = FIRST_PICTURE.matcher(log);
        timeline = first.find() ? timeline(first, packets, listed.start()) : null;
    }

    private static Ffmpeg.Result list(Path file, List<String> streams, Packets packets) throws IOException {
        return Ffmpeg.run(packets::read, Ffmpeg.input(file), streams, "-c", "copy", "-copyinkf", "-f", "framecrc", "-");
    }

    /** The video, as FFmpeg's option {@code -map} names it. */
    String map() {
        return track == null ? "0:V:0" : "0:" + track;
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
