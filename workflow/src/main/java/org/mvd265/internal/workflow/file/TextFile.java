package org.mvd265.internal.workflow.file;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.snakeyaml.engine.v2.api.YamlUnicodeReader;

/** Reads text in UTF-8, or in the form of Unicode that its byte order mark names. */
public final class TextFile {
    /** Takes the lines that hold something, numbered from 1, without comments and outer spaces. */
    public interface LineHandler {
        void line(int number, String text) throws InputException;
    }

    private TextFile() {}

    public static String read(Storage storage, Path file, int maxBytes) throws InputException {
        String text;
        try (InputStream in = storage.open(file)) {
            Storage.Status status = storage.status(file);
            byte[] bytes = status != null && status.size() > maxBytes ? null : in.readNBytes(maxBytes + 1);
            text = bytes == null || bytes.length > maxBytes ? null : decode(bytes);
        } catch (IOException e) {
            throw new InputException(file, e);
        }
        if (text == null) {
            throw new InputException(file, "is larger than the limit of " + (maxBytes >> 20) + " MiB");
        }
        if (text.indexOf(0) >= 0) {
            throw new InputException(file, "is not text, or is UTF-16 with no byte order mark; save it as UTF-8");
        }
        return text;
    }

    /** Bytes of a code page are harmless in comments, and {@link #check} finds the rest. */
    public static String decode(byte[] bytes) throws IOException {
        // The reader itself would refuse those comments, so it is only asked for the charset.
        YamlUnicodeReader mark = new YamlUnicodeReader(new ByteArrayInputStream(bytes));
        mark.read(new char[0]);
        return new String(bytes, mark.getEncoding()).replace("\uFEFF", "").replace('\u00A0', ' ');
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
}
