package org.mvd265.internal.workflow.chunk;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UTFDataFormatException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.mvd265.api.encode.AccessUnit;
import org.mvd265.api.encode.CodedPicture;
import org.mvd265.api.encode.EncoderListener;
import org.mvd265.internal.core.bitstream.BitstreamException;
import org.mvd265.internal.core.bitstream.NalBytes;
import org.mvd265.internal.core.header.Sps;
import org.mvd265.internal.core.header.SpsSyntax;

/**
 * The file of one chunk: a format name, the recipe that it was made by, its access units with their figures, a
 * checksum of the input, and a checksum of all these.
 */
final class ChunkFile {
    private static final String FORMAT = "mvd265 chunk 1";

    private record Picture(int layer, char sliceType, int qp, int bytes, List<Double> psnr) implements CodedPicture {}

    /** What a sound file says of its making. */
    record Origin(String mark, int inputChecksum) {}

    private final DataOutputStream out;
    private final CRC32C checksum = new CRC32C();

    ChunkFile(OutputStream file, Recipe recipe) throws IOException {
        out = new DataOutputStream(new CheckedOutputStream(file, checksum));
        out.writeUTF(FORMAT);
        out.writeUTF(recipe.mark());
    }

    void add(AccessUnit unit) throws IOException {
        out.writeInt(unit.bytes().length);
        out.write(unit.bytes());
        out.writeInt(unit.frame());
        out.writeByte(unit.pictures().size());
        for (CodedPicture picture : unit.pictures()) {
            out.writeChar(picture.sliceType());
            out.writeByte(picture.qp());
            out.writeInt(picture.bytes());
            out.writeByte(picture.psnr().size());
            for (double psnr : picture.psnr()) {
                out.writeDouble(psnr);
            }
        }
    }

    void finish(int inputChecksum) throws IOException {
        out.writeInt(0);
        out.writeInt(inputChecksum);
        out.writeInt((int) checksum.getValue());
    }

    /** Reads only the start of a file. Empty if that is damaged. */
    static Optional<String> readMark(DataInputStream in) throws IOException {
        try {
            return in.readUTF().equals(FORMAT) ? Optional.of(in.readUTF()) : Optional.empty();
        } catch (EOFException | UTFDataFormatException e) {
            return Optional.empty();
        }
    }

    /** Hands over the access units. Returns nothing for a damaged file or another recipe. */
    static Optional<Origin> read(InputStream file, Recipe recipe, EncoderListener listener) throws IOException {
        CRC32C checksum = new CRC32C();
        DataInputStream in = new DataInputStream(new CheckedInputStream(new BufferedInputStream(file), checksum));
        try {
            String mark = readMark(in).filter(recipe::fits).orElse(null);
            if (mark == null) {
                return Optional.empty();
            }
            Integer time = null;
            for (int length = in.readInt(); length > 0; length = in.readInt()) {
                byte[] bytes = in.readNBytes(length);
                time = time == null ? firstDecodingTime(bytes) : time + 1;
                listener.accessUnit(new AccessUnit(in.readInt(), bytes, readPictures(in), time));
            }
            Origin origin = new Origin(mark, in.readInt());
            return (int) checksum.getValue() == in.readInt() ? Optional.of(origin) : Optional.empty();
        } catch (EOFException | UTFDataFormatException | BitstreamException e) {
            return Optional.empty();
        }
    }

    /** The file does not hold the times: decoding starts as many frames early as the SPS lets pictures be reordered. */
    private static int firstDecodingTime(byte[] firstUnit) {
        Sps sps = SpsSyntax.readBase(NalBytes.split(firstUnit));
        return -sps.ordering.maxNumReorderPics[sps.spsMaxSubLayersMinus1];
    }

    private static List<CodedPicture> readPictures(DataInputStream in) throws IOException {
        List<CodedPicture> pictures = new ArrayList<>();
        for (int layers = in.readUnsignedByte(); pictures.size() < layers; ) {
            char sliceType = in.readChar();
            int qp = in.readByte();
            int bytes = in.readInt();
            List<Double> psnr = new ArrayList<>();
            for (int planes = in.readUnsignedByte(); psnr.size() < planes; ) {
                psnr.add(in.readDouble());
            }
            pictures.add(new Picture(pictures.size(), sliceType, qp, bytes, psnr));
        }
        return pictures;
    }
}
