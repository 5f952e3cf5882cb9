package org.mvd265.internal.bench.common;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonDeserializer;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Base64;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.file.Storage;
import org.mvd265.internal.workflow.file.TextFile;

/** Records as JSON files that state their format and its version. Byte arrays are Base64. */
public final class Json {
    private static final int VERSION = 1;
    private static final int MAX_BYTES = 1 << 29;

    /** Gson escapes all that HTML would act on, so its text is safe inside a script element. */
    private static final Gson GSON = new GsonBuilder()
            .setPrettyPrinting()
            .registerTypeAdapter(byte[].class, (JsonSerializer<byte[]>) (bytes, type, context) ->
                    new JsonPrimitive(Base64.getEncoder().encodeToString(bytes)))
            .registerTypeAdapter(byte[].class, (JsonDeserializer<byte[]>)
                    (json, type, context) -> Base64.getDecoder().decode(json.getAsString()))
            .create();

    private Json() {}

    /** The value alone, with no format. */
    public static String text(Object value) {
        return GSON.toJson(value);
    }

    public static void write(OutputStream out, String format, Record value) throws IOException {
        JsonObject file = new JsonObject();
        file.addProperty("format", format);
        file.addProperty("version", VERSION);
        GSON.toJsonTree(value).getAsJsonObject().asMap().forEach(file::add);
        out.write((GSON.toJson(file) + "\n").getBytes(StandardCharsets.UTF_8));
    }

    /** The record's constructor is to refuse what is missing or out of range. */
    public static <T extends Record> T read(Path path, String format, Class<T> type) throws InputException {
        String text = TextFile.read(Storage.LOCAL, path, MAX_BYTES);
        try {
            JsonElement json = JsonParser.parseString(text);
            if (!json.isJsonObject()
                    || !new JsonPrimitive(format).equals(json.getAsJsonObject().get("format"))) {
                throw new InputException(path, "is not a file of the format '" + format + "'");
            }
            if (json.getAsJsonObject().get("version").getAsInt() > VERSION) {
                throw new InputException(path, "was written by a later version of mvd265");
            }
            return GSON.fromJson(json, type);
        } catch (RuntimeException e) {
            throw new InputException(path, "is damaged, or not a file of the format '" + format + "'");
        }
    }
}
