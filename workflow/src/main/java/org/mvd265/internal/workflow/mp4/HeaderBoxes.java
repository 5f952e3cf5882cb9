package org.mvd265.internal.workflow.mp4;

/** The boxes of an index that say what its tracks are. Dates are zero, so that the same job gives the same bytes. */
final class HeaderBoxes {
    private static final int ONE = 1 << 16;
    private static final int FULL_VOLUME = 1 << 8;
    private static final int ENABLED = 1;
    private static final int IN_MOVIE = 2;
    private static final int UNDETERMINED_LANGUAGE = 0x55c4;

    private final boolean quickTime;
    private final int timescale;

    /** The time scale is the movie's. */
    HeaderBoxes(boolean quickTime, int timescale) {
        this.quickTime = quickTime;
        this.timescale = timescale;
    }

    BoxBuilder fileType() {
        return new BoxBuilder("ftyp")
                .code(quickTime ? "qt  " : "mp42")
                .u32(0)
                .code(quickTime ? "qt  " : "isommp41mp42");
    }

    /** In the movie's ticks. */
    long duration(MovieTrack track, TrackIndex index) {
        return index.edit().movieDuration((double) timescale / track.timescale());
    }

    BoxBuilder movie(long duration, int tracks) {
        BoxBuilder box = dated("mvhd", 0, duration).u32(timescale).number(duration, bytes(duration));
        return withMatrix(box.u32(ONE).u16(FULL_VOLUME).zeros(10), new MovieTrack.Video(0, 0, Orientation.UPRIGHT))
                .zeros(24)
                .u32(tracks + 1);
    }

    BoxBuilder track(int id, MovieTrack track, TrackIndex index, BoxBuilder table) {
        boolean sound = track.kind() instanceof MovieTrack.Sound;
        int language = track.kind() instanceof MovieTrack.Sound kind ? languageOf(kind) : UNDETERMINED_LANGUAGE;
        BoxBuilder references = BoxBuilder.versioned("dref").u32(1).add(BoxBuilder.versioned("url ", 0, 1));
        BoxBuilder information = new BoxBuilder("minf")
                .add(
                        sound
                                ? BoxBuilder.versioned("smhd").zeros(4)
                                : BoxBuilder.versioned("vmhd", 0, 1).zeros(8))
                .add(quickTime ? handler("dhlr", "url ") : null)
                .add(new BoxBuilder("dinf").add(references))
                .add(table);
        long duration = index.duration();
        BoxBuilder media = new BoxBuilder("mdia")
                .add(dated("mdhd", 0, duration)
                        .u32(track.timescale())
                        .number(duration, bytes(duration))
                        .u16(language)
                        .zeros(2))
                .add(handler("mhlr", sound ? "soun" : "vide"))
                .add(information);
        return new BoxBuilder("trak")
                .add(trackHeader(id, track.kind(), duration(track, index)))
                .add(index.edit().toBox((double) timescale / track.timescale()))
                .add(media);
    }

    /** QuickTime also has codes of its own, below and above the packed letters. */
    private int languageOf(MovieTrack.Sound sound) {
        return quickTime || (sound.language() >= 0x400 && sound.language() < 0x7fff)
                ? sound.language()
                : UNDETERMINED_LANGUAGE;
    }

    private static BoxBuilder trackHeader(int id, MovieTrack.Kind kind, long duration) {
        MovieTrack.Sound sound = kind instanceof MovieTrack.Sound it ? it : null;
        MovieTrack.Video video =
                kind instanceof MovieTrack.Video it ? it : new MovieTrack.Video(0, 0, Orientation.UPRIGHT);
        BoxBuilder box = dated("tkhd", IN_MOVIE | (sound == null || sound.enabled() ? ENABLED : 0), duration)
                .u32(id)
                .zeros(4)
                .number(duration, bytes(duration))
                .zeros(10)
                .u16(sound == null ? 0 : sound.alternateGroup())
                .u16(sound == null ? 0 : FULL_VOLUME)
                .zeros(2);
        return withMatrix(box, video).u32(fixed(video.width())).u32(fixed(video.height()));
    }

    /** Turns the picture, and moves it back to the origin. */
    private static BoxBuilder withMatrix(BoxBuilder box, MovieTrack.Video video) {
        Orientation turn = video.orientation();
        double right = (turn.c() < 0 ? video.height() : 0) + (turn.a() < 0 ? video.width() : 0);
        double vertical = (turn.b() < 0 ? video.width() : 0) + (turn.d() < 0 ? video.height() : 0);
        return box.u32(fixed(turn.a()))
                .u32(fixed(turn.b()))
                .u32(0)
                .u32(fixed(turn.c()))
                .u32(fixed(turn.d()))
                .u32(0)
                .u32(fixed(right))
                .u32(fixed(vertical))
                .u32(1 << 30);
    }

    private static long fixed(double value) {
        return Math.min(Integer.MAX_VALUE, Math.round(value * ONE));
    }

    /** The name is empty, which is one zero byte in both kinds of file. */
    private BoxBuilder handler(String role, String type) {
        return BoxBuilder.versioned("hdlr")
                .code(quickTime ? role : "\0\0\0\0")
                .code(type)
                .zeros(13);
    }

    private static BoxBuilder dated(String type, int flags, long duration) {
        return BoxBuilder.versioned(type, bytes(duration) / 8, flags).zeros(2 * bytes(duration));
    }

    private static int bytes(long duration) {
        return duration > Integer.MAX_VALUE ? 8 : 4;
    }
}
