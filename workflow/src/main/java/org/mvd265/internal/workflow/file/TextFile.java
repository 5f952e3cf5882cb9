package org.mvd265.internal.workflow.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Reads a settings file however an editor saved it. */
public final class TextFile {
    /** Takes the lines that hold something, numbered from 1, without comments and outer spaces. */
    public interface LineHandler {
        void line(int number, String text) throws InputException;
    }

    private TextFile() {}

    public static String read(Storage storage, Path file, int maxBytes) throws InputException {
        byte[] bytes;
        try (InputStream in = storage.open(file)) {
            Storage.Status status = storage.status(file);
            bytes = status != null && status.size() > maxBytes ? null : in.readNBytes(maxBytes + 1);
        } catch (IOException e) {
            throw new InputException(file, e);
        }
        if (bytes == null || bytes.length > maxBytes) {
            throw new InputException(file, "is larger than the limit of " + (maxBytes >> 20) + " MiB");
        }
        return decode(bytes);
    }

    /** Tells UTF-8, UTF-16 and UTF-32 apart. Other bytes are harmless in comments; {@link #check} finds the rest. */
    public static String decode(byte[] bytes) {
        String text = new String(bytes, charset(bytes));
        // Byte-order marks also turn up within files that were joined, and DOS ends a file with Ctrl-Z.
        return text.replace("\uFEFF", "").replace("\u001A", "").replace('\u00A0', ' ');
    }

    /** Refuses text that was saved in a code page, since a file does not say which. */
    public static void check(Object file, int line, String text) throws InputException {
        if (text.indexOf('\uFFFD') >= 0) {
            throw InputException.atLine(
                    file, line, InputException.quote(text) + " is not Unicode; save the file as UTF-8");
        }
    }

    /** Hands over each line of text in which {@code #} starts a comment. */
    public static void forEachLine(Object file, String text, LineHandler handler) throws InputException {
        int number = 0;
        for (var lines = text.lines().iterator(); lines.hasNext(); ) {
            String line = lines.next();
            number++;
            int comment = line.indexOf('#');
            String content = (comment < 0 ? line : line.substring(0, comment)).strip();
            if (!content.isEmpty()) {
                check(file, number, content);
                handler.line(number, content);
            }
        }
    }

    private static Charset charset(byte[] bytes) {
        int start = bytes.length < 4 ? -1 : ByteBuffer.wrap(bytes).getInt();
        if (start == 0xFFFE0000 || start == 0x0000FEFF) {
            return Charset.forName("UTF-32");
        }
        if (start >>> 16 == 0xFFFE || (start & 0x00FF00FF) == 0) {
            return StandardCharsets.UTF_16LE;
        }
        if (start >>> 16 == 0xFEFF || (start & 0xFF00FF00) == 0) {
            return StandardCharsets.UTF_16BE;
        }
        return StandardCharsets.UTF_8;
    }
}
