package org.mvd265.internal.workflow.mp4;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.file.Limits;
import org.mvd265.internal.workflow.file.SeekableFile;

/**
 * A box in a file, of which only the header has been read.
 *
 * @param body where its content starts
 * @param end where it claims to end, which at the top level may be beyond a cut
 */
record Box(SeekableFile file, String type, long start, long body, long end) {
    private static final int HEADER = 8;

    /** The box that starts at a place, or null if no header fits before the limit. */
    static @Nullable Box at(SeekableFile file, long start, long limit) throws IOException {
        if (limit - start < HEADER) {
            return null;
        }
        DataInputStream in = file.numbers(start, Math.min(limit, start + 2 * HEADER));
        long size = Integer.toUnsignedLong(in.readInt());
        String type = new String(in.readNBytes(4), StandardCharsets.ISO_8859_1);
        long body = start + (size == 1 ? 2 * HEADER : HEADER);
        if (body > limit) {
            return null;
        }
        long end = size == 0 ? limit : start + (size == 1 ? in.readLong() : size);
        Box box = new Box(file, type, start, body, end);
        if (end < body) {
            throw box.damaged("has an impossible size");
        }
        return box;
    }

    List<Box> children() throws IOException {
        return children(0);
    }

    /** The boxes within it, after some bytes of its own. */
    List<Box> children(int skipped) throws IOException {
        List<Box> children = new ArrayList<>();
        for (Box child = at(file, body + skipped, end); child != null; child = at(file, child.end, end)) {
            if (child.end > end) {
                throw child.damaged("runs past the end of its " + InputException.quote(type) + " box");
            }
            if (children.size() == Limits.MAX_CHILD_BOXES) {
                throw damaged("holds more than the limit of " + Limits.MAX_CHILD_BOXES + " boxes");
            }
            children.add(child);
        }
        return children;
    }

    static @Nullable Box first(List<Box> boxes, String type) {
        return boxes.stream().filter(box -> box.type.equals(type)).findFirst().orElse(null);
    }

    /** The box at a path of types below this one, or null. */
    @Nullable
    Box find(String... path) throws IOException {
        Box box = this;
        for (int i = 0; box != null && i < path.length; i++) {
            box = first(box.children(), path[i]);
        }
        return box;
    }

    Box require(String... path) throws IOException {
        Box box = find(path);
        if (box == null) {
            throw damaged("has no '" + path[path.length - 1] + "' box");
        }
        return box;
    }

    Fields fields() {
        return new Fields(this);
    }

    /** The fields of a box that starts with a version and flags, after those. */
    Fields versionedFields() throws IOException {
        return fields().readVersion();
    }

    /** The whole box, header and all, to be written again. */
    BoxBuilder copy() throws IOException {
        return new BoxBuilder(type).bytes(fields().rest());
    }

    InputException damaged(String problem) {
        return new InputException(
                file.name(), "is damaged: the " + InputException.quote(type) + " box at byte " + start + " " + problem);
    }
}
