package org.mvd265.internal.cli.container;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mvd265.api.workflow.VideoClip;
import org.mvd265.internal.cli.Decoders;

/** Whatever a source says of itself, FFmpeg shows our output as it shows the source. */
@Timeout(120)
class RandomSourcesTest {
    private static final int FRAMES = 12;

    private Media media;
    private Source source;

    /** Each of the three ways in gets the sources of its own seeds. */
    private enum Way {
        COMMAND,
        LIBRARY,
        BATCH
    }

    /**
     * @param packing the mode of an st3d box: 0 for one view, 1 for top and bottom, 2 for side by side
     * @param margin what is cropped at the start of the side along which nothing is packed
     */
    private record Source(
            int turns,
            boolean mirrored,
            int packing,
            int margin,
            String aspect,
            String range,
            String matrix,
            int jitter,
            double soundOffset) {
        static Source of(SplittableRandom random) {
            return new Source(
                    random.nextInt(4),
                    random.nextBoolean(),
                    random.nextInt(3),
                    2 * random.nextInt(5),
                    pick(random, "1", "4/3", "10/11"),
                    pick(random, "tv", "pc"),
                    pick(random, "bt709", "smpte170m"),
                    700 * random.nextInt(3),
                    random.nextInt(4) / 20.0);
        }

        private static String pick(SplittableRandom random, String... choices) {
            return choices[random.nextInt(choices.length)];
        }
    }

    @BeforeEach
    void start(@TempDir Path folder) {
        media = new Media(folder);
    }

    static LongStream seeds() {
        return LongStream.range(0, 9);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theOutputIsShownAsItsSourceIs(long seed) throws IOException {
        source = Source.of(new SplittableRandom(seed));
        writeSource();
        String out = encode(Way.values()[(int) (seed % Way.values().length)]);

        if (source.packing == 0) {
            Media.assertAlike(media.shown(out, ""), media.shown("in.mp4", ""), 2);
        } else {
            Media.assertAlike(media.eye(out, "left"), media.shown("left.mp4", ""), 2);
            Media.assertAlike(media.eye(out, "right"), media.shown("right.mp4", ""), 2);
        }
        assertThat(shownAspect(out)).as("%s", source).isEqualTo(shownAspect("in.mp4"));
        assertThat(media.times(out))
                .as("%s", source)
                .hasSize(FRAMES)
                .containsExactly(media.times("in.mp4"), within(2e-5));
        assertThat(media.toneStart(out)).as("%s", source).isCloseTo(media.toneStart("in.mp4"), within(0.002));
    }

    /** Writes in.mp4, and each eye as a file of its own with the same labels. */
    private void writeSource() throws IOException {
        String pictures = "nullsrc=s=64x48:r=30,trim=end_frame=" + FRAMES
                + ",format=gbrp,geq=r=30+3*X:g=30+4*Y:b=40+N,scale=out_range="
                + source.range + ":out_color_matrix=" + source.matrix + ",format=yuv420p,setparams=range="
                + source.range + ":colorspace=" + source.matrix
                + ",setsar=" + source.aspect + ",settb=1/90000,setpts=N*3000+" + source.jitter + "*sin(N*2)";
        String join =
                List.of("[l][r]overlay=x=W", "[l][r]vstack", "[l][r]hstack").get(source.packing);
        String coding = " -fps_mode passthrough -enc_time_base:v 1/90000 -c:v libx264 -qp 0 ";
        media.ffmpeg("-f lavfi -i " + pictures + " -itsoffset " + source.soundOffset
                + " -f lavfi -i aevalsrc=sin(3000*t)*gte(t\\,0.1):s=48000:d=0.3"
                + " -filter_complex [0]split=3[left][l][other];[other]hflip,vflip,split[right][r];" + join + "[both]"
                + " -map [both] -map 1" + coding + "in.mp4 -map [left]" + coding + "left.mp4 -map [right]" + coding
                + "right.mp4");
        label("left.mp4", 64, 48);
        label("right.mp4", 64, 48);
        label("in.mp4", source.packing == 2 ? 128 : 64, source.packing == 1 ? 96 : 48)
                .addToEntry(Boxes.box("st3d", 0, new byte[] {(byte) source.packing}));
    }

    private Boxes label(String name, int width, int height) throws IOException {
        int left = source.packing == 2 ? 0 : source.margin;
        int top = source.packing == 1 ? 0 : source.margin;
        int cosine = (int) Math.round(Math.cos(source.turns * Math.PI / 2));
        int sine = (int) Math.round(Math.sin(source.turns * Math.PI / 2));
        int mirror = source.mirrored ? -1 : 1;
        return new Boxes(media.file(name))
                .addToEntry(Boxes.box("clap", width - left, 1, height - top, 1, left, 2, top, 2))
                .setMatrix(mirror * cosine, mirror * sine, -sine, cosine);
    }

    /** Returns the name of the output. */
    private String encode(Way way) throws IOException {
        switch (way) {
            case COMMAND -> media.encode("--view @in.mp4 --qp 4 -o @out.mp4").succeeded();
            case BATCH -> media.batch("views: [[in.mp4]], qp: 4").succeeded();
            case LIBRARY -> media.encode(VideoClip.builder().view(media.file("in.mp4")), "out.mp4");
        }
        return way == Way.BATCH ? "batch/job.mp4" : "out.mp4";
    }

    private String shownAspect(String name) throws IOException {
        byte[] y4m = media.output(Decoders.bothFfmpegs().get(1), "-i " + name + " -frames:v 1 -f yuv4mpegpipe");
        return new String(y4m, StandardCharsets.ISO_8859_1).replaceFirst("(?s).*? (A\\d+:\\d+) .*", "$1");
    }
}
