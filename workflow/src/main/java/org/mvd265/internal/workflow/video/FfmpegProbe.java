package org.mvd265.internal.workflow.video;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.HdrDescription;
import org.mvd265.internal.core.bitstream.NalBytes;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.file.SeekableFile;
import org.mvd265.internal.workflow.mp4.Margins;
import org.mvd265.internal.workflow.mp4.Movie;
import org.mvd265.internal.workflow.mp4.Orientation;
import org.mvd265.internal.workflow.mp4.SceneProjection;
import org.mvd265.internal.workflow.mp4.Spatial;
import org.mvd265.internal.workflow.mp4.VisualEntry;

/** What FFmpeg tells of a file before it is decoded: from its description, its packets and its first picture. */
final class FfmpegProbe {
    static final String NO_VIDEO = "ffmpeg finds no video in it";

    private static final Pattern FIRST_PICTURE =
            Pattern.compile("(?s)config in time_base: ([1-9]\\d*)/([1-9]\\d*), frame_rate: (\\d{1,9})/(\\d{1,9})"
                    + ".*? n: *0 pts: *(\\S+).*? i:(\\S)");

    /** Only the filter {@code showinfo} tells the kind of a packing that the pictures themselves state. */
    private static final Pattern PACKING =
            Pattern.compile("side data - .*: type - (\\w[\\w ]*\\w)( \\(quincunx)?(.*\\(inverted\\))?");

    private static final String CROP = "Frame Cropping";

    /** Passes the first key frame, and all that follow it. */
    private static final String FROM_KEY_FRAME = "select=key+selected_n,";

    final ProbedStream video;
    /** Whether the file has other videos. */
    final boolean isOneOfSeveral;

    final Extras extras;
    final Colour colour;
    /** Null unless the file is MP4 or MOV. FFmpeg's versions differ in how much of it they read. */
    final @Nullable VisualEntry entry;

    final boolean startsWithinGroup;
    final RangeTag rangeTag;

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
        entry = visualEntry(file, video);

        List<byte[]> start = video.codec().equals("hevc") ? firstPacket(file, video) : List.of();
        colour = video.colour().with(hdr(file, packets, start));
        rangeTag = rangeTag(start);
        String timecode = probed.timecode(video);
        extras = new Extras(
                probed.mapSound().isEmpty() ? null : file,
                spatial(),
                stereo(start, log),
                framing(),
                timecode == null || timeline == null ? null : Timecode.seconds(timecode, timeline.rate()));
    }

    private static @Nullable VisualEntry visualEntry(Path file, ProbedStream video) throws IOException {
        try (SeekableFile boxes = SeekableFile.open(file, file.toString())) {
            boolean movie = Movie.isMovie(boxes.range(0, boxes.size()).readNBytes(Movie.MARK_BYTES));
            return movie ? new Movie(boxes).visualEntry(video.index()) : null;
        } catch (InputException notOurs) {
            // FFmpeg has read it, and knows more kinds of file with boxes.
            return null;
        }
    }

    /** The stream's word comes first. We read what we can ourselves, since FFmpeg 5.1 knows no ambient viewing. */
    private HdrDescription hdr(Path file, Packets packets, List<byte[]> start) throws IOException {
        return new StreamStart(start)
                .hdr()
                .or(
                        video.colour().isHdr()
                                ? ProbedFile.hdrOfFirstPicture(file, video, packets.throughFirstKey())
                                : HdrDescription.NONE)
                .or(SideData.hdr(video.sideDataList()))
                .or(entry == null ? HdrDescription.NONE : entry.hdr());
    }

    private Spatial spatial() {
        SceneProjection projection = video.sideData("Spherical Mapping")
                .map(data -> data.projection(video.width(), video.height()))
                .orElse(null);
        return (entry == null ? Spatial.UNKNOWN : entry.spatial()).or(Spatial.UNKNOWN.with(projection));
    }

    /** FFmpeg calls HEVC limited that says nothing. */
    private RangeTag rangeTag(List<byte[]> start) {
        if ("tv".equals(video.colorRange())) {
            boolean stated = start.isEmpty()
                    || new StreamStart(start).statesRange()
                    || (entry != null && entry.labels().videoSignalTypePresentFlag);
            return stated ? RangeTag.LIMITED : RangeTag.IMPLIED;
        }
        return video.codec().equals("h264") && !"pc".equals(video.colorRange()) ? RangeTag.IMPLIED : RangeTag.NONE;
    }

    private Stereo stereo(List<byte[]> start, String firstPicture) {
        Stereo coded = new StreamStart(start).stereo();
        if (coded instanceof Stereo.Layered) {
            return coded;
        }
        Matcher shown = PACKING.matcher(firstPicture);
        Stereo ofPicture = !shown.find()
                ? coded
                : shown.group(2) != null
                        ? new Stereo.Interleaved()
                        : Stereo.named(shown.group(1), shown.group(3) != null);
        return Stereo.ofMode(entry == null ? 0 : entry.stereoMode())
                .or(video.sideData("Stereo 3D").map(SideData::stereo).orElse(Stereo.SINGLE))
                .or(ofPicture);
    }

    private Framing framing() {
        return new Framing(
                video.sideData(CROP).map(SideData::margins).orElse(entry == null ? Margins.NONE : entry.margins()),
                video.sideData("Display Matrix").map(SideData::orientation).orElse(Orientation.UPRIGHT));
    }

    /** FFmpeg turns pictures upright before any filter. It crops them if it reports the crop, as it does from 7.1. */
    String cropFilter() {
        Margins cut = extras.framing().margins().turned(extras.framing().orientation());
        return cut.equals(Margins.NONE) || video.sideData(CROP).isPresent()
                ? ""
                : "crop=iw-" + (cut.left() + cut.right()) + ":ih-" + (cut.top() + cut.bottom()) + ":" + cut.left() + ":"
                        + cut.top() + ",";
    }

    private static List<byte[]> firstPacket(Path file, ProbedStream video) throws IOException {
        List<byte[]> units = new ArrayList<>();
        Ffmpeg.run(
                        packet -> units.addAll(NalBytes.split(packet.readAllBytes())),
                        Ffmpeg.input(file),
                        video.map(),
                        "-c",
                        "copy",
                        // Left to itself, FFmpeg takes a NAL unit's length of 256 to 511 for a start code.
                        "-bsf:v",
                        "hevc_mp4toannexb",
                        "-frames:v",
                        1,
                        "-f",
                        "hevc",
                        "-")
                .require(file, "ffmpeg cannot read its first picture");
        return units;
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
