package org.mvd265.internal.workflow.render;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.render.Arrangement;
import org.mvd265.internal.core.render.Composer;
import org.mvd265.internal.core.render.SourceView;
import org.mvd265.internal.workflow.clip.ClipFormat;
import org.mvd265.internal.workflow.file.Outputs;
import org.mvd265.internal.workflow.video.DeepPng;
import org.mvd265.internal.workflow.video.Display;
import org.mvd265.internal.workflow.video.Png;
import org.mvd265.internal.workflow.video.Size;
import org.mvd265.internal.workflow.video.Unpadded;

/** A PNG file per frame. The name holds {@code %d} or {@code %04d} for its number, unless there is only one. */
public final class PngOutput implements PictureOutput {
    private static final Pattern NUMBER = Pattern.compile("%(0[1-9])?d");

    private final Path name;
    private final Supplier<Outputs> outputs;
    private final Outputs whole;
    private final Display display;

    /**
     * Refuses, before any work, the names that cannot be written.
     *
     * @param outputs gives each file a job of its own, since a long clip has more frames than can be open at once
     * @param whole takes a lone file, so that none is left if a second frame comes after all
     */
    public PngOutput(Path name, Supplier<Outputs> outputs, Outputs whole, ClipFormat format) throws IOException {
        display = format.display();
        this.whole = whole;
        this.name = name;
        this.outputs = outputs;
        try (Outputs probe = outputs.get()) {
            probe.check(path(0));
            for (int number = 1; number < format.frames(); number++) {
                probe.check(path(number));
            }
        }
    }

    @Override
    public Prepared prepare(Composer composer, List<SourceView> views, Shot shot) throws IOException {
        byte[] png = encode(composer, views, shot);
        return number -> {
            if (path(number).equals(name) && !name.equals(Outputs.STANDARD)) {
                whole.create(name).write(png);
                return;
            }
            try (Outputs job = outputs.get()) {
                job.create(path(number)).write(png);
                job.commit();
            }
        };
    }

    /** An anaglyph is mixed in 8 bits. */
    private byte[] encode(Composer composer, List<SourceView> views, Shot shot) throws IOException {
        Frame texture = views.get(0).texture();
        Unpadded shown =
                new Unpadded(new Size(composer.width(), texture.height()), texture.capture(), shot.eyesAbreast());
        int width = shown.size().width();
        if (texture.bitDepth() > 8 && shot.arrangement() != Arrangement.ANAGLYPH) {
            return DeepPng.encode(
                    composer.frame(views, shot.position(), shot.eyeDistance()), display, shown::of, width);
        }
        int[] pixels = composer.pixels(views, shot.position(), shot.eyeDistance());
        return Png.encode(Png.image(shown.of(pixels), width), display.colour());
    }

    private Path path(int number) {
        Matcher place = NUMBER.matcher(String.valueOf(name.getFileName()));
        if (place.find()) {
            return name.resolveSibling(place.replaceFirst(String.format(Locale.ROOT, place.group(), number)));
        }
        if (number > 0 && !name.equals(Outputs.STANDARD)) {
            throw new IllegalArgumentException(
                    "a PNG holds one frame: put %04d in the name " + name + ", or pick one with --frames 1");
        }
        return name;
    }
}
