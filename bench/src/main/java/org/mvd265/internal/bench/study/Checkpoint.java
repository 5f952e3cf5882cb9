package org.mvd265.internal.bench.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.internal.bench.common.Footage;
import org.mvd265.internal.bench.common.Json;
import org.mvd265.internal.bench.rd.RdCurve;
import org.mvd265.internal.host.rules.RuleCount;
import org.mvd265.internal.workflow.chunk.Recipe;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.file.Storage;

/** The encodes that a study has measured so far, kept in a file so that it can be stopped and resumed. */
public final class Checkpoint {
    private static final String FORMAT = "mvd265 study";

    /**
     * One encode.
     *
     * @param settings all that shapes its stream
     * @param baseline the same of the encode that ran beside it
     * @param baselineSeconds how long that one took, which lets times from different hours be compared
     */
    record Entry(String settings, String baseline, double baselineSeconds, RdCurve.Point point, List<RuleCount> rules) {
        Entry {
            Objects.requireNonNull(settings);
            Objects.requireNonNull(baseline);
            Objects.requireNonNull(point);
            rules = List.copyOf(rules);
        }
    }

    private record Content(String footage, List<Entry> encodes) {
        Content {
            Objects.requireNonNull(footage);
            encodes = List.copyOf(encodes);
        }
    }

    private final Path file;
    private final String footage;
    private final Map<List<String>, Entry> entries = new LinkedHashMap<>();

    /** An empty one, which replaces the file once something is added. */
    public Checkpoint(Path file, Footage pictures) {
        this.file = file;
        int cameras = pictures.aus().stream()
                .map(au -> au.cameras().toString())
                .toList()
                .hashCode();
        footage = pictures.checksum() + " " + pictures.frames() + " " + Integer.toHexString(cameras);
    }

    /** Takes in what the file holds, and returns how many encodes those are. */
    public int load() throws InputException {
        Content content = Json.read(file, FORMAT, Content.class);
        if (!content.footage.equals(footage)) {
            throw new InputException(file, "is of a study of other pictures or cameras");
        }
        content.encodes.forEach(this::put);
        return entries.size();
    }

    @Nullable
    Entry find(EncoderSettings settings, EncoderSettings baseline) {
        return entries.get(List.of(Recipe.describe(settings), Recipe.describe(baseline)));
    }

    /** An encode that is known already keeps its first measurement. */
    void add(List<Entry> measured) throws IOException {
        measured.forEach(this::put);
        Storage.LOCAL.write(file, out -> Json.write(out, FORMAT, new Content(footage, List.copyOf(entries.values()))));
    }

    private void put(Entry entry) {
        entries.putIfAbsent(List.of(entry.settings, entry.baseline), entry);
    }
}
