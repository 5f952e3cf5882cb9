package org.mvd265.internal.workflow.video;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.HdrDescription;
import org.mvd265.internal.workflow.file.InputException;

/** The streams of a file, as {@code ffprobe} lists them. */
public final class ProbedFile {
    private static final Gson JSON = new GsonBuilder()
            .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
            .create();

    private final List<ProbedStream> streams;
    private final @Nullable Map<String, String> tags;

    private record Answer(
            @Nullable List<ProbedStream> streams,
            @Nullable Format format,
            @Nullable List<Decoded> frames) {}

    private record Decoded(@Nullable List<Map<String, Object>> sideDataList) {}

    private record Format(@Nullable Map<String, String> tags) {}

    /** @param problem what it means if the file cannot be read */
    public ProbedFile(Path file, String problem) throws IOException {
        Answer answer = ask(file, problem, "-show_streams", "-show_format");
        streams = Objects.requireNonNullElse(answer.streams, List.of());
        tags = answer.format == null ? null : answer.format.tags;
    }

    /** What the first picture of a video says, which lies within so many packets. */
    static HdrDescription hdrOfFirstPicture(Path file, ProbedStream video, int packets) throws IOException {
        List<Decoded> frames = ask(
                        file,
                        "ffprobe cannot decode it",
                        "-select_streams",
                        Integer.toString(video.index()),
                        "-read_intervals",
                        "%+#" + packets,
                        "-show_frames")
                .frames;
        return frames == null || frames.isEmpty() ? HdrDescription.NONE : SideData.hdr(frames.get(0).sideDataList);
    }

    private static Answer ask(Path file, String problem, String... question) throws IOException {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        Ffmpeg.probe(output -> output.transferTo(text), List.of(question), Ffmpeg.input(file))
                .require(file, problem);
        try {
            // By way of a tree, since Gson refuses a map that repeats a key, as those of HDR10+ do.
            JsonObject tree = JSON.getAdapter(JsonObject.class).fromJson(text.toString(StandardCharsets.UTF_8));
            return JSON.getAdapter(Answer.class).fromJsonTree(tree);
        } catch (IOException | JsonParseException e) {
            throw new InputException(file, "ffprobe's description of it cannot be read: " + e.getMessage());
        }
    }

    List<ProbedStream> videos() {
        return streams.stream().filter(ProbedStream::isVideo).toList();
    }

    /** A video's own, or else that of the file or of a track for the purpose. Matroska's names are in capitals. */
    @Nullable
    String timecode(ProbedStream video) {
        return Stream.concat(Stream.of(video.tags(), tags), streams.stream().map(ProbedStream::tags))
                .flatMap(some -> some == null ? Stream.empty() : some.entrySet().stream())
                .filter(tag -> tag.getKey().equalsIgnoreCase("timecode"))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(null);
    }

    /** The arguments that select all its sound; none if it has none. */
    public List<String> mapSound() {
        return map(sound());
    }

    /**
     * FFmpeg counts time from the earliest stream that it is asked for, so every run that reports times asks for these.
     */
    public List<String> mapAll() {
        return mapAll(Stream.empty());
    }

    /** The same, with others before them. */
    List<String> mapAll(Stream<ProbedStream> first) {
        return map(Stream.concat(Stream.concat(first, videos().stream().limit(1)), sound())
                .distinct());
    }

    private Stream<ProbedStream> sound() {
        return streams.stream().filter(ProbedStream::isSound);
    }

    private static List<String> map(Stream<ProbedStream> chosen) {
        return chosen.flatMap(stream -> stream.map().stream()).toList();
    }
}
