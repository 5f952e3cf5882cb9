package org.mvd265.internal.workflow.encode;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.mvd265.api.encode.AccessUnit;
import org.mvd265.api.encode.CodedPicture;
import org.mvd265.internal.workflow.clip.ClipFormat;

/** Writes a row of figures per picture, in coding order, as CSV or JSON. */
public final class StatsWriter {
    private static final List<String> COLUMNS =
            List.of("frame", "layer", "view", "kind", "type", "qp", "bytes", "psnr_y", "psnr_cb", "psnr_cr");

    private final OutputStream out;
    private final ClipFormat format;
    private final boolean json;
    private String separator = "\n";

    public StatsWriter(OutputStream out, ClipFormat format, boolean json) throws IOException {
        this.out = out;
        this.format = format;
        this.json = json;
        write(json ? "{\"version\": 1, \"pictures\": [" : String.join(",", COLUMNS));
    }

    public void add(AccessUnit unit) throws IOException {
        for (CodedPicture picture : unit.pictures()) {
            List<Object> values = new ArrayList<>(List.of(
                    unit.frame(),
                    picture.layer(),
                    format.viewOf(picture.layer()),
                    text(format.isDepth(picture.layer()) ? "depth" : "texture"),
                    text(picture.sliceType()),
                    picture.qp(),
                    picture.bytes()));
            picture.psnr().forEach(psnr -> values.add(String.format(Locale.ROOT, "%.4f", psnr)));
            write(separator + row(values));
            separator = json ? ",\n" : "\n";
        }
    }

    public void finish() throws IOException {
        write(json ? "\n]}\n" : "\n");
    }

    private String row(List<Object> values) {
        StringJoiner row = json ? new StringJoiner(", ", "  {", "}") : new StringJoiner(",");
        for (int i = 0; i < COLUMNS.size(); i++) {
            Object value = i < values.size() ? values.get(i) : json ? "null" : "";
            row.add(json ? text(COLUMNS.get(i)) + ": " + value : value.toString());
        }
        return row.toString();
    }

    /** Only our own words are written, so nothing needs escaping. */
    private String text(Object word) {
        return json ? "\"" + word + "\"" : word.toString();
    }

    private void write(String text) throws IOException {
        out.write(text.getBytes(StandardCharsets.UTF_8));
    }
}
