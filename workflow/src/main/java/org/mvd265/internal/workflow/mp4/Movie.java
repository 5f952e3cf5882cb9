package org.mvd265.internal.workflow.mp4;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.file.SeekableFile;

/** An MP4 or QuickTime file that is read. */
public final class Movie {
    /** How many bytes {@link #isMovie} needs. */
    public static final int MARK_BYTES = 8;

    private static final Pattern MARK = Pattern.compile("(?s)....(ftyp|moov|mdat).*|\\x00...(wide|free|skip).*");
    private static final Set<String> HEVC = Set.of("hvc1", "hev1", "dvh1", "dvhe");

    private final SeekableFile file;
    private final Box index;

    /** Finds the index. The file stays the caller's to close. */
    public Movie(SeekableFile file) throws IOException {
        this.file = file;
        Box box = Box.at(file, 0, file.size());
        while (box != null && !box.type().equals("moov")) {
            box = Box.at(file, box.end(), file.size());
        }
        if (box == null) {
            throw new InputException(
                    file.name(), "has no index (the 'moov' box): it is cut short, or its recording was never finished");
        }
        if (box.end() > file.size()) {
            throw new InputException(
                    file.name(),
                    "is cut short: it ends at byte " + file.size() + ", within its index (the 'moov' box)");
        }
        index = box;
    }

    /** Whether a file that starts with these bytes is made of boxes. */
    public static boolean isMovie(byte[] start) {
        return MARK.matcher(new String(start, StandardCharsets.ISO_8859_1)).matches();
    }

    /** The first track of HEVC. */
    public HevcTrack hevc() throws IOException {
        String other = null;
        for (Box trak : traks("vide")) {
            TrackReader track = new TrackReader(index, trak);
            String type = track.entries.get(0).type();
            if (HEVC.contains(type)) {
                List<HevcEntry> entries = new ArrayList<>();
                for (Box entry : track.entries) {
                    entries.add(HevcEntry.read(entry));
                }
                return new HevcTrack(track.video(), entries, track.edits());
            }
            other = other == null ? type : other;
        }
        throw new InputException(
                file.name(),
                other == null ? "holds no video" : "its video is " + InputException.quote(other) + ", not HEVC");
    }

    /**
     * The first sample entry of the track at a place among all, which is FFmpeg's number for it; null unless that is
     * video.
     */
    public @Nullable VisualEntry visualEntry(int number) throws IOException {
        Box trak = index.children().stream()
                .filter(box -> box.type().equals("trak"))
                .skip(number)
                .findFirst()
                .orElse(null);
        return trak != null && traks("vide").contains(trak)
                ? VisualEntry.read(new TrackReader(index, trak).entries.get(0))
                : null;
    }

    /** That of the first frame, as frames over the whole number of them in a second; null if it has no track for it. */
    public @Nullable Double timecode() throws IOException {
        for (Box trak : traks("tmcd")) {
            TrackReader track = new TrackReader(index, trak);
            int perSecond = track.entries.get(0).fields().skip(24).u8();
            Sample first = track.samples().open().next();
            if (first != null && first.size() >= Integer.BYTES && perSecond > 0) {
                return (double) file.numbers(first.offset(), first.offset() + Integer.BYTES)
                                .readInt()
                        / perSecond;
            }
        }
        return null;
    }

    public boolean hasSound() throws IOException {
        return !traks("soun").isEmpty();
    }

    /** Whether an edit list cuts a sound track into pieces, which {@link #sound} would not follow. */
    public boolean cutsSound() throws IOException {
        for (Box trak : traks("soun")) {
            if (new TrackReader(index, trak).edits().size() > 1) {
                return true;
            }
        }
        return false;
    }

    /** The sound tracks as they would stand in another file, or null if one of them cannot be copied into it. */
    public @Nullable List<MovieTrack> sound(boolean forQuickTime) throws IOException {
        List<MovieTrack> sound = new ArrayList<>();
        for (Box trak : traks("soun")) {
            TrackReader track = new TrackReader(index, trak);
            List<BoxBuilder> entries = new ArrayList<>();
            for (Box entry : track.entries) {
                BoxBuilder copy = SoundEntry.copy(entry, forQuickTime);
                if (copy == null || !track.statesSizes()) {
                    return null;
                }
                entries.add(copy);
            }
            sound.add(track.sound(entries));
        }
        return sound;
    }

    private List<Box> traks(String handler) throws IOException {
        List<Box> traks = new ArrayList<>();
        for (Box box : index.children()) {
            if (box.type().equals("trak")
                    && box.require("mdia", "hdlr")
                            .versionedFields()
                            .skip(4)
                            .code()
                            .equals(handler)) {
                traks.add(box);
            }
        }
        return traks;
    }
}
