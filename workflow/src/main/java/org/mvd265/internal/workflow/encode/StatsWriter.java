package org.mvd265.internal.workflow.encode;

import com.google.gson.FormattingStyle;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.AccessUnit;
import org.mvd265.api.encode.CodedPicture;
import org.mvd265.internal.workflow.clip.ClipFormat;
import org.mvd265.internal.workflow.file.Csv;

/** Writes a row of figures per picture, in coding order, as CSV or JSON. */
public final class StatsWriter {
    private static final List<String> COLUMNS =
            List.of("frame", "layer", "view", "kind", "type", "qp", "bytes", "psnr_y", "psnr_cb", "psnr_cr");

    private static final Gson ONE_LINE = new GsonBuilder()
            .serializeNulls()
            .setFormattingStyle(FormattingStyle.COMPACT.withSpaceAfterSeparators(true))
            .create();

    private final Writer out;
    private final ClipFormat format;
    private final @Nullable JsonWriter json;

    public StatsWriter(OutputStream file, ClipFormat format, boolean asJson) throws IOException {
        out = new OutputStreamWriter(file, StandardCharsets.UTF_8);
        this.format = format;
        json = asJson ? new JsonWriter(out) : null;
        if (json == null) {
            out.write(Csv.row(COLUMNS, "\n"));
        } else {
            json.setFormattingStyle(FormattingStyle.PRETTY);
            json.beginObject().name("version").value(1).name("pictures").beginArray();
        }
    }

    public void add(AccessUnit unit) throws IOException {
        for (CodedPicture picture : unit.pictures()) {
            int layer = picture.layer();
            String kind = format.isDepth(layer) ? "depth" : "texture";
            List<Object> values = new ArrayList<>(List.of(
                    unit.frame(),
                    layer,
                    format.viewOf(layer),
                    kind,
                    picture.sliceType(),
                    picture.qp(),
                    picture.bytes()));
            picture.psnr().forEach(psnr -> values.add(BigDecimal.valueOf(psnr).setScale(4, RoundingMode.HALF_UP)));
            Map<String, @Nullable Object> row = new LinkedHashMap<>();
            COLUMNS.forEach(name -> row.put(name, row.size() < values.size() ? values.get(row.size()) : null));
            if (json == null) {
                out.write(Csv.row(
                        row.values().stream()
                                .map(cell -> Objects.toString(cell, ""))
                                .toList(),
                        "\n"));
            } else {
                json.jsonValue(ONE_LINE.toJson(row));
            }
        }
    }

    public void finish() throws IOException {
        if (json != null) {
            json.endArray().endObject();
            out.write('\n');
        }
        out.flush();
    }
}
