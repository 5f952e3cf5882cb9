package org.mvd265.internal.workflow.image;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.util.tinyexr.EXRHeader;
import org.lwjgl.util.tinyexr.EXRImage;
import org.lwjgl.util.tinyexr.EXRTile;
import org.lwjgl.util.tinyexr.EXRVersion;
import org.lwjgl.util.tinyexr.TinyEXR;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.file.Limits;

/** The depth channel of an OpenEXR file, read by TinyEXR. */
final class Exr {
    static final String MAGIC = "v/1\1";

    /** As renderers name it, such as Z, depth.Z, or Blender's ViewLayer.Depth.Z. */
    private static final Pattern DEPTH = Pattern.compile("(?i)z|(.*\\.)?(depth|disparity)(\\.[zvry])?");

    private static final int VERSION_BYTES = 8;
    private static final int MAX_HEADER_BYTES = 1 << 24;

    /** An attribute: its name, its type, its length of 4, and the float 1. */
    private static final byte[] SQUARE_PIXELS =
            "pixelAspectRatio\0float\0\4\0\0\0\0\0\200?".getBytes(StandardCharsets.ISO_8859_1);

    private final Path file;
    private final EXRHeader header;
    private final EXRImage image;
    private final PointerBuffer error;

    private Exr(Path file, MemoryStack stack) {
        this.file = file;
        header = EXRHeader.calloc(stack);
        image = EXRImage.calloc(stack);
        error = stack.callocPointer(1);
    }

    static NumberImage read(Path file, byte[] bytes) throws InputException {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            Exr exr = new Exr(file, stack);
            ByteBuffer memory = MemoryUtil.memAlloc(bytes.length).put(0, bytes);
            try {
                return exr.decode(memory, EXRVersion.calloc(stack));
            } finally {
                MemoryUtil.memFree(memory);
                TinyEXR.FreeEXRImage(exr.image);
                TinyEXR.FreeEXRHeader(exr.header);
            }
        } catch (LinkageError e) {
            throw new InputException(file, "the reader of EXR does not run on this system; convert it to PFM or NPY");
        }
    }

    private NumberImage decode(ByteBuffer memory, EXRVersion version) throws InputException {
        check(TinyEXR.ParseEXRVersionFromMemory(version, memory));
        if (version.multipart() || version.non_image()) {
            throw new InputException(file, "is a deep EXR file or one of several parts; save the depth by itself");
        }
        parseHeader(memory, version);
        long width = (long) header.data_window().max_x() - header.data_window().min_x() + 1;
        long height = (long) header.data_window().max_y() - header.data_window().min_y() + 1;
        Limits.checkSize(file, width, height, 1, 1);
        List<String> names =
                header.channels().stream().map(channel -> channel.nameString()).toList();
        for (int channel = 0; channel < names.size(); channel++) {
            if (header.pixel_types().get(channel) == TinyEXR.TINYEXR_PIXELTYPE_HALF) {
                header.requested_pixel_types().put(channel, TinyEXR.TINYEXR_PIXELTYPE_FLOAT);
            }
        }
        check(TinyEXR.LoadEXRImageFromMemory(image, header, memory, error));
        return new NumberImage(image.width(), image.height(), NumberImage.FLOATS, depth(names));
    }

    /**
     * FFmpeg leaves out the pixel aspect, on which TinyEXR insists. So the header is read from a copy that starts with
     * one, and the pixels from the file itself, whose offsets count from its start.
     */
    private void parseHeader(ByteBuffer file, EXRVersion version) throws InputException {
        int rest = Math.min(MAX_HEADER_BYTES, file.limit() - VERSION_BYTES);
        ByteBuffer copy = MemoryUtil.memAlloc(VERSION_BYTES + SQUARE_PIXELS.length + rest);
        try {
            copy.put(file.slice(0, VERSION_BYTES)).put(SQUARE_PIXELS).put(file.slice(VERSION_BYTES, rest));
            check(TinyEXR.ParseEXRHeaderFromMemory(header, version, copy.flip(), error));
            header.header_len(header.header_len() - SQUARE_PIXELS.length);
        } finally {
            MemoryUtil.memFree(copy);
        }
    }

    /** The channel that is named as depth, or the only one, or else red where green is the same or empty. */
    private float[] depth(List<String> names) throws InputException {
        List<String> named = names.stream().filter(DEPTH.asMatchPredicate()).toList();
        List<String> opaque = names.stream().filter(name -> !name.equals("A")).toList();
        if (named.size() == 1 || opaque.size() == 1) {
            return channel(names.indexOf((named.size() == 1 ? named : opaque).get(0)));
        }
        if (!named.isEmpty() || !names.containsAll(List.of("R", "G"))) {
            throw new InputException(
                    file,
                    "no one of its channels is plainly the depth: " + InputException.quote(String.join(", ", names)));
        }
        float[] red = channel(names.indexOf("R"));
        float[] green = channel(names.indexOf("G"));
        for (int i = 0; i < red.length; i++) {
            NumberImage.checkGrey(file, red[i], green[i] == 0 ? red[i] : green[i]);
        }
        return red;
    }

    private float[] channel(int channel) {
        float[] values = new float[image.width() * image.height()];
        if (!header.tiled()) {
            copy(Objects.requireNonNull(image.images()).get(channel), channel, values, 0, values.length);
            return values;
        }
        for (EXRTile tile : Objects.requireNonNull(image.tiles())) {
            long rows =
                    Objects.requireNonNull(tile.images(header.num_channels())).get(channel);
            int left = tile.offset_x() * header.tile_size_x();
            int top = tile.offset_y() * header.tile_size_y();
            for (int y = 0; y < tile.height(); y++) {
                long row = rows + (long) Float.BYTES * y * header.tile_size_x();
                copy(row, channel, values, (top + y) * image.width() + left, tile.width());
            }
        }
        return values;
    }

    private void copy(long address, int channel, float[] values, int to, int count) {
        MemoryUtil.memFloatBuffer(address, count).get(values, to, count);
        if (header.requested_pixel_types().get(channel) == TinyEXR.TINYEXR_PIXELTYPE_UINT) {
            for (int i = to; i < to + count; i++) {
                values[i] = (float) Integer.toUnsignedLong(Float.floatToRawIntBits(values[i]));
            }
        }
    }

    private void check(int status) throws InputException {
        if (status == TinyEXR.TINYEXR_SUCCESS) {
            return;
        }
        String reason = "it is damaged";
        if (error.get(0) != MemoryUtil.NULL) {
            reason = MemoryUtil.memUTF8(error.get(0)).strip().replaceAll("\\p{C}+", " ");
            TinyEXR.nFreeEXRErrorMessage(error.get(0));
        }
        throw new InputException(file, "cannot be read as EXR: " + reason);
    }
}
