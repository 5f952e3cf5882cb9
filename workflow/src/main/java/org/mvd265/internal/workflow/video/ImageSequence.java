package org.mvd265.internal.workflow.video;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.file.Limits;
import org.mvd265.internal.workflow.file.ReaderThreads;
import org.mvd265.internal.workflow.image.NumberImage;
import org.mvd265.internal.workflow.image.PackedFloats;

/** Image files as frames. Samples are taken as stored, since a gamma curve or colour profile would spoil depth. */
final class ImageSequence implements VideoReader {
    /** Bounds the memory of the images that are decoded ahead. */
    private static final int MOST_SAMPLES_AHEAD = 32 << 20;

    private static final int MOST_AHEAD = 8;

    private final ReaderThreads readers = new ReaderThreads("mvd265-images");

    /** The files from {@link #position} on that are being read. */
    private final Deque<ReaderThreads.Read<Raster>> ahead = new ArrayDeque<>();

    /** How many have been read in a row. One that is only sampled should not start others. */
    private int run;

    private final List<Path> files;
    private final Packing packing;
    private final Layout layout;
    private final Framing framing;
    private final Colour colour;
    private final @Nullable Timeline stamps;
    private final List<BigDecimal> times;

    private @Nullable PackedFloats packedFloats;
    private int position;

    /** The files by their numbers. */
    ImageSequence(NavigableMap<BigDecimal, Path> numbered, Packing packing, Role role) throws IOException {
        stamps = NumberedFiles.timeline(numbered.navigableKeySet());
        times = NumberedFiles.times(numbered.navigableKeySet());
        this.packing = packing;
        files = List.copyOf(numbered.values());
        boolean depth = role.depth();
        if (depth && !NumberImage.isNamed(files.get(0))) {
            packedFloats = PackedFloats.of(decode(files.get(0)));
        }
        layout = read(files.get(0)).layout();
        framing = NumberImage.isNamed(files.get(0)) ? Framing.NONE : Exif.framing(files.get(0));
        colour = depth ? Colour.UNSTATED : Cicp.read(files.get(0));
        if (layout.hasFloats() && !depth) {
            throw new InputException(files.get(0), "has samples of over 16 bits; save it as a 16-bit PNG");
        }
    }

    @Override
    public Layout layout() {
        return layout;
    }

    @Override
    public Display display() {
        Display coloured =
                Display.UNSTATED.withColour(colour).convertedFromRgb().withRate(stamps == null ? null : stamps.rate());
        // Grey levels are luma as they are.
        return new Display(
                coloured.rate(), null, layout.sampling() == Sampling.MONO, coloured.colour(), coloured.fields());
    }

    @Override
    public Extras extras() {
        return Extras.NONE.with(framing);
    }

    @Override
    public boolean isImages() {
        return true;
    }

    @Override
    public @Nullable Timeline timeline() {
        return stamps;
    }

    @Override
    public int frames() {
        return files.size();
    }

    @Override
    public @Nullable Raster next() throws IOException {
        if (position == files.size()) {
            return null;
        }
        Raster raster = readNext();
        Layout found = raster.layout();
        // Optimisers store the odd frame of a sequence as grey.
        if (!found.size().equals(layout.size()) || found.bitDepth() != layout.bitDepth()) {
            throw new InputException(
                    files.get(position),
                    "frame " + position + " is " + found.size() + " at " + found.bitDepth() + " bits, but frame 0 is "
                            + layout.size() + " at " + layout.bitDepth());
        }
        raster.time = times.isEmpty() ? null : times.get(position);
        position++;
        return raster;
    }

    /** Inflating an image takes longer than coding it on many cores, so the next ones are read beside it. */
    private Raster readNext() throws IOException {
        int most = Math.min(MOST_AHEAD, Runtime.getRuntime().availableProcessors());
        int wanted = Math.max(
                1,
                Math.min(
                        Math.min(++run, most),
                        MOST_SAMPLES_AHEAD / layout.size().samples()));
        while (ahead.size() < Math.min(wanted, files.size() - position)) {
            Path file = files.get(position + ahead.size());
            ahead.add(readers.start(() -> read(file)));
        }
        return ahead.remove().result();
    }

    private Raster read(Path file) throws IOException {
        if (NumberImage.isNamed(file)) {
            return Raster.of(NumberImage.read(file));
        }
        Raster stored = samples(decode(file));
        return Exif.framing(file).shown(stored);
    }

    private Raster samples(BufferedImage image) {
        if (packedFloats != null && PackedFloats.fits(image)) {
            return Raster.of(packedFloats.unpack(image));
        }
        if (image.getColorModel().getComponentSize(0) > 16) {
            float[] values = image.getRaster().getSamples(0, 0, image.getWidth(), image.getHeight(), 0, (float[]) null);
            return Raster.of(new NumberImage(image.getWidth(), image.getHeight(), NumberImage.FLOATS, values));
        }
        return toRaster(image);
    }

    @Override
    public boolean skip() {
        boolean more = position < files.size();
        position += more ? 1 : 0;
        ahead.poll();
        run = 0;
        return more;
    }

    private static Layout layoutOf(BufferedImage image) {
        int bits = isPlain(image) ? image.getColorModel().getComponentSize(0) : 8;
        boolean grey = isPlain(image) && image.getColorModel().getNumColorComponents() == 1;
        return new Layout(new Size(image.getWidth(), image.getHeight()), grey ? Sampling.MONO : Sampling.GBR, bits);
    }

    private static boolean isPlain(BufferedImage image) {
        int space = image.getColorModel().getColorSpace().getType();
        int bits = image.getColorModel().getComponentSize(0);
        return !(image.getColorModel() instanceof IndexColorModel)
                && (space == ColorSpace.TYPE_RGB || space == ColorSpace.TYPE_GRAY)
                && (bits == 8 || bits == 16);
    }

    private static Raster toRaster(BufferedImage image) {
        Raster raster = new Raster(layoutOf(image));
        int width = image.getWidth();
        int[] row = new int[width];
        boolean plain = isPlain(image);
        int planes = raster.layout().sampling().planes;
        for (int y = 0; y < image.getHeight(); y++) {
            for (int plane = 0; plane < planes; plane++) {
                int band = (plane + 1) % planes;
                if (plain) {
                    image.getRaster().getSamples(0, y, width, 1, band, row);
                } else if (plane == 0) {
                    image.getRGB(0, y, width, 1, row, 0, width);
                }
                raster.setRow(plane, y, row, plain ? 0 : 16 - 8 * band);
            }
        }
        return raster;
    }

    private BufferedImage decode(Path file) throws InputException {
        try (InputStream bytes = new BufferedInputStream(Files.newInputStream(file));
                ImageInputStream in = new MemoryCacheImageInputStream(bytes)) {
            Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
            if (!readers.hasNext()) {
                throw new InputException(file, "is not a PNG, JPEG, BMP or TIFF image");
            }
            ImageReader reader = readers.next();
            try {
                reader.setInput(in, true, true);
                return decode(file, reader);
            } finally {
                reader.dispose();
            }
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new InputException(file, "cannot be read as an image: " + e.getMessage());
        }
    }

    private BufferedImage decode(Path file, ImageReader reader) throws IOException {
        Limits.checkSize(file, reader.getWidth(0), reader.getHeight(0), packing.viewColumns(), packing.viewRows());
        // The JPEG reader only warns of a truncated file, and fills the rest with grey.
        List<String> warnings = new ArrayList<>();
        reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
        BufferedImage image = reader.read(0);
        for (String warning : warnings) {
            if (warning.matches("(?i).*(truncated|premature).*")) {
                throw new InputException(file, "the image is cut short");
            }
        }
        return image;
    }

    @Override
    public void close() {
        readers.close();
    }
}
