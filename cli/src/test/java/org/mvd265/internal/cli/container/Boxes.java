package org.mvd265.internal.cli.container;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Changes the first track of an MP4 file whose index comes last, as FFmpeg writes it, so that no sample moves. */
public final class Boxes {
    private static final List<String> TO_THE_TABLE = List.of("moov", "trak", "mdia", "minf", "stbl");

    private final Path file;
    private byte[] bytes;

    public Boxes(Path file) throws IOException {
        this.file = file;
        bytes = Files.readAllBytes(file);
    }

    /** A box of 32-bit numbers, bytes and other boxes. */
    public static byte[] box(String type, Object... parts) {
        ByteBuffer box = ByteBuffer.allocate(1 << 12).putInt(0).put(type.getBytes(StandardCharsets.ISO_8859_1));
        for (Object part : parts) {
            box.put(
                    part instanceof Integer number
                            ? ByteBuffer.allocate(4).putInt(number).array()
                            : (byte[]) part);
        }
        return Arrays.copyOf(box.putInt(0, box.position()).array(), box.position());
    }

    /** Where the first box of a type starts in the index. */
    int find(String type) {
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        int at = text.indexOf(type, text.lastIndexOf("moov"));
        assertThat(at).as(type).isPositive();
        return at - 4;
    }

    int number(int at) {
        return ByteBuffer.wrap(bytes).getInt(at);
    }

    /** Gives a box another type. A 'free' box is passed over. */
    Boxes rename(String type, String other) throws IOException {
        System.arraycopy(other.getBytes(StandardCharsets.ISO_8859_1), 0, bytes, find(type) + 4, 4);
        return save();
    }

    /** The matrix takes (x, y) to (ax + cy, bx + dy). */
    public Boxes setMatrix(int a, int b, int c, int d) throws IOException {
        ByteBuffer.wrap(bytes)
                .position(find("tkhd") + 48)
                .putInt(a << 16)
                .putInt(b << 16)
                .putInt(0)
                .putInt(c << 16)
                .putInt(d << 16);
        return save();
    }

    /** Makes a track's one edit start later, by a share of its length. No box changes its size. */
    Boxes trimStart(double share) throws IOException {
        int edit = find("elst") + 16;
        assertThat(number(edit - 4)).as("edits").isEqualTo(1);
        double seconds = share * number(edit) / number(find("mvhd") + 20);
        ByteBuffer.wrap(bytes)
                .putInt(edit, (int) Math.round((1 - share) * number(edit)))
                .putInt(edit + 4, number(edit + 4) + (int) Math.round(seconds * number(find("mdhd") + 20)));
        return save();
    }

    Boxes addToTable(byte[] box) throws IOException {
        return append(TO_THE_TABLE.stream().map(this::find).toList(), box);
    }

    public Boxes addToEntry(byte[] box) throws IOException {
        List<Integer> parents =
                new ArrayList<>(TO_THE_TABLE.stream().map(this::find).toList());
        parents.addAll(List.of(find("stsd"), find("stsd") + 16));
        return append(parents, box);
    }

    private Boxes append(List<Integer> parents, byte[] box) throws IOException {
        assertThat(find("moov") + number(find("moov")))
                .as("the end of the index")
                .isEqualTo(bytes.length);
        int last = parents.get(parents.size() - 1);
        int end = last + number(last);
        ByteBuffer grown = ByteBuffer.allocate(bytes.length + box.length)
                .put(bytes, 0, end)
                .put(box)
                .put(bytes, end, bytes.length - end);
        parents.forEach(parent -> grown.putInt(parent, number(parent) + box.length));
        bytes = grown.array();
        return save();
    }

    private Boxes save() throws IOException {
        Files.write(file, bytes);
        return this;
    }
}
