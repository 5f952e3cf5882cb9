package org.mvd265.internal.workflow.video;

import com.drew.imaging.png.PngChunk;
import com.drew.imaging.png.PngChunkReader;
import com.drew.imaging.png.PngChunkType;
import com.drew.imaging.png.PngProcessingException;
import com.drew.lang.StreamReader;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.zip.CRC32;
import org.mvd265.internal.core.header.Vui;

/** PNG's {@code cICP} chunk, without which nothing tells that an image is HDR. */
final class Cicp {
    private static final String TYPE = "cICP";

    /** The signature and the IHDR chunk, which it may follow. */
    private static final int HEAD_BYTES = 33;

    private static final int DATA_BYTES = 4;

    private Cicp() {}

    /** Unstated unless the image is an HDR PNG. Other colour spaces are taken as stored, as profiles are. */
    static Colour read(Path image) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(image))) {
            for (PngChunk chunk : new PngChunkReader().extract(new StreamReader(in), Set.of(new PngChunkType(TYPE)))) {
                byte[] codes = chunk.getBytes();
                if (codes.length == DATA_BYTES && Colour.isHdr(codes[1])) {
                    Vui labels = new Vui();
                    labels.colourPrimaries = codes[0];
                    labels.transferCharacteristics = codes[1];
                    return Colour.of(labels, 0);
                }
            }
            return Colour.UNSTATED;
        } catch (PngProcessingException | EOFException noPng) {
            return Colour.UNSTATED;
        }
    }

    /** A PNG file of full-range RGB, with the chunk if the colour is HDR. */
    static byte[] label(byte[] png, Colour colour) {
        if (!colour.isHdr()) {
            return png;
        }
        byte[] chunk = ByteBuffer.allocate(TYPE.length() + DATA_BYTES)
                .put(TYPE.getBytes(StandardCharsets.US_ASCII))
                .put(new byte[] {(byte) colour.primaries(), (byte) colour.transfer(), 0, 1})
                .array();
        CRC32 checksum = new CRC32();
        checksum.update(chunk);
        return ByteBuffer.allocate(png.length + chunk.length + 2 * Integer.BYTES)
                .put(png, 0, HEAD_BYTES)
                .putInt(DATA_BYTES)
                .put(chunk)
                .putInt((int) checksum.getValue())
                .put(png, HEAD_BYTES, png.length - HEAD_BYTES)
                .array();
    }
}
