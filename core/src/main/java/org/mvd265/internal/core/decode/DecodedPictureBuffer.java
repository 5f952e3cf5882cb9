package org.mvd265.internal.core.decode;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.bitstream.BitstreamException;
import org.mvd265.internal.core.header.ShortTermRps;
import org.mvd265.internal.core.header.Sps;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.PictureFormat;
import org.mvd265.internal.core.reference.PictureLookup;

/** The pictures of all layers: which are references, and which may be reused. */
final class DecodedPictureBuffer implements PictureLookup {
    private final List<PictureBuffer> buffers = new ArrayList<>();
    private final long maxBytes;

    /** Every picture before this place in decoding order is finished. */
    private long finished;

    DecodedPictureBuffer(long maxBytes) {
        this.maxBytes = maxBytes;
    }

    void finishedUpTo(long place) {
        finished = place;
    }

    /** The decoding process for the reference picture set: lets go of what a picture's header does not name. */
    void applyReferencePictureSet(ParsedPicture coded) {
        for (PictureBuffer buffer : buffers) {
            if (buffer.picture.layerId == coded.layerId()) {
                buffer.usedForReference &= !coded.startsSequence && isNamed(coded, buffer.picture.poc);
            }
        }
    }

    private static boolean isNamed(ParsedPicture coded, int poc) {
        ShortTermRps rps = coded.header.shortTermRps;
        Sps sps = coded.sets.sps();
        return poc != coded.poc
                && (IntStream.range(0, rps.size()).anyMatch(i -> coded.poc + rps.deltaPoc(i) == poc)
                        || coded.header.longTermRefs.stream()
                                .anyMatch(ref -> ref.poc(coded.poc, sps) == (poc & ref.pocMask(sps))));
    }

    /** Whether {@link #take} would stay within a share of the memory. */
    boolean hasRoom(PictureFormat format, double share) {
        long inUse = buffers.stream()
                .filter(buffer -> !isFree(buffer))
                .mapToLong(buffer -> PictureBuffer.bytes(buffer.picture.format))
                .sum();
        return inUse + PictureBuffer.bytes(format) <= share * maxBytes;
    }

    PictureBuffer take(PictureFormat format) {
        for (PictureBuffer buffer : buffers) {
            if (isFree(buffer) && buffer.picture.format.equals(format)) {
                return buffer;
            }
        }
        if (!hasRoom(format, 1)) {
            throw new BitstreamException("its pictures of " + format.width() + "x" + format.height()
                    + " need more than the " + (maxBytes >> 20) + " MiB of memory at hand");
        }
        // Texture and depth alternate, so spare buffers of the other kind are kept unless the size has changed.
        long held = buffers.stream()
                .mapToLong(b -> PictureBuffer.bytes(b.picture.format))
                .sum();
        boolean full = held + PictureBuffer.bytes(format) > maxBytes;
        for (PictureBuffer buffer : List.copyOf(buffers)) {
            if (isFree(buffer) && (full || !sameSize(buffer.picture.format, format))) {
                // Slices of other pictures may still point at it, and through it at all its ancestors.
                buffer.picture.forgetSlices();
                buffers.remove(buffer);
            }
        }
        buffers.add(new PictureBuffer(format));
        return buffers.get(buffers.size() - 1);
    }

    private static boolean sameSize(PictureFormat a, PictureFormat b) {
        return a.width() == b.width() && a.height() == b.height() && a.ctbLog2Size() == b.ctbLog2Size();
    }

    private boolean isFree(PictureBuffer buffer) {
        return !buffer.usedForReference && !buffer.awaitsOutput && buffer.lastUse < finished;
    }

    /** The buffer of a picture that a slice is about to read. */
    PictureBuffer bufferOf(Picture picture) {
        return buffers.stream()
                .filter(buffer -> buffer.picture == picture && buffer.usedForReference)
                .findFirst()
                .orElseThrow(() -> new BitstreamException("a reference picture is missing"));
    }

    @Override
    public Picture find(int layerId, int poc) {
        return findLongTerm(layerId, poc, -1);
    }

    @Override
    public Picture findLongTerm(int layerId, int poc, int pocMask) {
        Picture found = search(layerId, poc, pocMask);
        if (found == null) {
            throw new BitstreamException("its reference, layer " + layerId + ", POC " + poc + ", is missing");
        }
        return found;
    }

    @Override
    public @Nullable Picture findIfKept(int layerId, int poc) {
        return search(layerId, poc, -1);
    }

    private @Nullable Picture search(int layerId, int poc, int pocMask) {
        for (PictureBuffer buffer : buffers) {
            Picture picture = buffer.picture;
            if (buffer.usedForReference && picture.layerId == layerId && (picture.poc & pocMask) == poc) {
                return picture;
            }
        }
        return null;
    }
}
