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
import java.util.OptionalInt;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.mvd265.api.encode.AccessUnit;
import org.mvd265.api.encode.CodedPicture;
import org.mvd265.api.encode.EncoderListener;

/**
 * The file of one chunk: a format name, the recipe that it was made by, its access units with their figures, a
 * checksum of the input, and a checksum of all these.
 */
final class ChunkFile {
    private static final String FORMAT = "mvd265 chunk 2";

    private record Picture(int layer, char sliceType, int qp, int bytes, List<Double> psnr) implements CodedPicture {}

    private final DataOutputStream out;
    private final CRC32C checksum = new CRC32C();

    ChunkFile(OutputStream file, String recipe) throws IOException {
        out = new DataOutputStream(new CheckedOutputStream(file, checksum));
        out.writeUTF(FORMAT);
        out.writeUTF(recipe);
    }

    void add(AccessUnit unit) throws IOException {
        out.writeInt(unit.bytes().length);
        out.write(unit.bytes());
        out.writeInt(unit.frame());
        out.writeInt(unit.decodingTime());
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

    /** Hands over the access units. Returns the input's checksum, or nothing for a damaged file or another recipe. */
    static OptionalInt read(InputStream file, String recipe, EncoderListener listener) throws IOException {
        CRC32C checksum = new CRC32C();
        DataInputStream in = new DataInputStream(new CheckedInputStream(new BufferedInputStream(file), checksum));
        try {
            if (!in.readUTF().equals(FORMAT) || !recipe.equals(in.readUTF())) {
                return OptionalInt.empty();
            }
            for (int length = in.readInt(); length > 0; length = in.readInt()) {
                byte[] bytes = in.readNBytes(length);
                int frame = in.readInt();
                int decodingTime = in.readInt();
                listener.accessUnit(new AccessUnit(frame, bytes, readPictures(in), decodingTime));
            }
            int inputChecksum = in.readInt();
            return (int) checksum.getValue() == in.readInt() ? OptionalInt.of(inputChecksum) : OptionalInt.empty();
        } catch (EOFException | UTFDataFormatException e) {
            return OptionalInt.empty();
        }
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
