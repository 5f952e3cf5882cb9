package org.mvd265.internal.workflow.chunk;

import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.media.HdrDescription;

/**
 * All that the user has said about a stream besides its input. Work is kept under its mark, so that a later run, of any
 * release, can tell whether it was made of the same settings.
 *
 * @param chunkFrames 0 for a stream in one piece
 * @param dithered whether its 8 bits come from more by dithering
 */
public record Recipe(EncoderSettings settings, int chunkFrames, boolean dithered) {
    /** HDR's metadata shapes no picture, and kept work is without it. */
    public Recipe {
        settings = settings.toBuilder().hdr(HdrDescription.NONE).build();
    }

    public Recipe(EncoderSettings settings, int chunkFrames) {
        this(settings, chunkFrames, false);
    }

    Recipe in8Bits(boolean dithering) {
        return new Recipe(settings.toBuilder().bitDepth(8).build(), chunkFrames, dithering);
    }

    /** The release comes first. It is not compared, but tells a later one what the names and defaults were. */
    public String mark() {
        return Recipe.class.getPackage().getImplementationVersion() + " " + text();
    }

    /** Whether work with this mark was made of the same settings. */
    public boolean fits(String mark) {
        return FirstMark.parse(mark)
                .map(first -> !dithered && first.fits(settings, chunkFrames))
                .orElseGet(() -> mark.substring(mark.indexOf(' ') + 1).equals(text()));
    }

    /** Whether work with this mark has neither carried depth's measurements nor summed them with its input. */
    static boolean ignoresMeasurements(String mark) {
        return FirstMark.parse(mark).filter(first -> !first.isMeasured()).isPresent();
    }

    /** The same of the frames' capture times and padding. */
    static boolean ignoresCaptures(String mark) {
        return FirstMark.parse(mark).isPresent();
    }

    private String text() {
        return settings + ", chunk frames=" + chunkFrames + (dithered ? ", dithered" : "");
    }
}
