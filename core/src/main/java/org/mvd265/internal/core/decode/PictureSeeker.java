package org.mvd265.internal.core.decode;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Gives a stream's pictures from the last random access point that a wanted frame can be decoded from. It finds that by
 * the headers alone, so it works on a pipe too.
 */
final class PictureSeeker {
    /** Where random access points lie so far apart that their pictures take more, they are decoded instead. */
    private static final double MEMORY_SHARE = 0.25;

    private final PictureParser parser;
    private final DecodeOptions options;
    private final int firstFrame;
    private final Deque<ParsedPicture> held = new ArrayDeque<>();
    private @Nullable ParsedPicture lookahead;
    private long heldBytes;
    private long passedFrames;
    private boolean sought;

    PictureSeeker(InputStream in, DecodeOptions options, int firstFrame) {
        parser = new PictureParser(in, options.layers());
        this.options = options;
        this.firstFrame = firstFrame;
        sought = firstFrame == 0;
    }

    /** How many frames are shown before the first that its pictures make. Known once it has given a picture. */
    long passedFrames() {
        return passedFrames;
    }

    /** The next picture in decoding order, or null at the end. */
    @Nullable
    ParsedPicture next() throws IOException {
        if (!sought) {
            sought = true;
            lookahead = readUnlessDamaged();
            seek();
            Optional.ofNullable(lookahead).ifPresent(held::add);
            lookahead = null;
        }
        return held.isEmpty() ? parser.next() : held.remove();
    }

    private void seek() throws IOException {
        List<ParsedPicture> entry = List.of();
        int layers = 0;
        long frames = 0;
        while (heldBytes < MEMORY_SHARE * options.maxBytes() && (frames <= firstFrame || !entry.isEmpty())) {
            List<ParsedPicture> unit = readAccessUnit();
            // Only after its leading pictures is it known how many frames are shown before an entry.
            if (!entry.isEmpty()
                    && (unit.isEmpty() || !unit.get(0).header.nal.type().isLeading())) {
                startAt(entry, frames - shown(entry));
                entry = List.of();
            }
            if (unit.isEmpty()) {
                return;
            }
            hold(unit);
            layers = Math.max(layers, unit.size());
            if (frames <= firstFrame
                    && unit.size() == layers
                    && unit.stream()
                            .allMatch(picture -> picture.header.nal.type().isIrap())) {
                entry = unit;
            }
            frames += shown(unit);
        }
    }

    private void startAt(List<ParsedPicture> entry, long frame) {
        if (frame <= firstFrame) {
            held.clear();
            heldBytes = 0;
            hold(entry);
            entry.forEach(picture -> picture.startsSequence = true);
            passedFrames = frame;
        }
    }

    private void hold(List<ParsedPicture> unit) {
        held.addAll(unit);
        heldBytes += unit.stream().mapToLong(ParsedPicture::codedBytes).sum();
    }

    private int shown(List<ParsedPicture> unit) {
        return unit.stream().anyMatch(options::outputs) ? 1 : 0;
    }

    private List<ParsedPicture> readAccessUnit() throws IOException {
        List<ParsedPicture> unit = new ArrayList<>();
        while (lookahead != null && (unit.isEmpty() || !lookahead.startsAccessUnit)) {
            unit.add(lookahead);
            lookahead = readUnlessDamaged();
        }
        return unit;
    }

    /** The parser throws the same again when the pictures before the damage have been taken. */
    private @Nullable ParsedPicture readUnlessDamaged() throws IOException {
        try {
            return parser.next();
        } catch (PictureException e) {
            return null;
        }
    }
}
