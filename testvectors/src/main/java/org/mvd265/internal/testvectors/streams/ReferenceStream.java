package org.mvd265.internal.testvectors.streams;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/**
 * Streams of the generated scene from HTM 16.3's encoder, each with picture hashes and the MD5 of each layer's
 * reconstruction. The 3D ones have three views with depth.
 */
public enum ReferenceStream {
    /** The common test configuration, with side views a little darker or brighter. 192x128. */
    COMMON("3d-common", 9),

    /** All intra, with depth lookup tables. */
    INTRA("3d-intra", 2),

    /** The middle view predicts from both others; moving cameras, and a CRA picture with leading pictures. */
    TWO_REFERENCES("3d-two-references", 17),

    /** Inter-view references at random access points only. */
    IRAP_ONLY("3d-irap-only", 9),

    /** CTUs of 32, sub-blocks of 16, short merge lists, wavefronts, constrained intra, and filters on depth. */
    SMALL_BLOCKS("3d-small-blocks", 9),

    /** Weighted prediction, and parameter sets shared between layers. */
    WEIGHTED("3d-weighted", 9),

    /** MV-HEVC with three views. */
    MULTIVIEW("mv-three-views", 9),

    /** Four uneven tiles, default scaling lists, parallel merge and CRC hashes. Three views side by side. */
    TILES("hevc-tiles", 5),

    /** CTUs of 16, slices with dependent segments, QP deltas and checksum hashes. */
    SLICES("hevc-slices", 9),

    /** Noise at QP 0, coded with PCM and without loss. */
    PCM("hevc-pcm", 2);

    private final String file;
    private final int frames;

    ReferenceStream(String file, int frames) {
        this.file = file;
        this.frames = frames;
    }

    public int frames() {
        return frames;
    }

    public byte[] bytes() {
        return read(file + ".bit");
    }

    /** As md5sum lists the files layer_N.yuv, in which depth is 4:2:0. */
    public String md5sums() {
        return new String(read(file + ".md5"), StandardCharsets.US_ASCII);
    }

    private static byte[] read(String name) {
        try (InputStream in = requireNonNull(ReferenceStream.class.getResourceAsStream(name), name)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
