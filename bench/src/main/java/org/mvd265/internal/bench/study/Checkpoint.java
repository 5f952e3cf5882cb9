package org.mvd265.internal.bench.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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

    private record Content(
            String footage, List<Entry> encodes, @Nullable List<Entry> superseded) {
        Content {
            Objects.requireNonNull(footage);
            encodes = List.copyOf(encodes);
        }
    }

    private final Path file;
    private final String footage;
    private final List<Entry> entries = new ArrayList<>();

    /** Those of an encoder that gave other results. They stay in the file, and are compared with nothing. */
    private final List<Entry> superseded = new ArrayList<>();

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
        entries.addAll(content.encodes);
        superseded.addAll(Objects.requireNonNullElse(content.superseded, List.of()));
        return entries.size();
    }

    static String markOf(EncoderSettings settings) {
        return recipe(settings).mark();
    }

    @Nullable
    Entry find(EncoderSettings settings, EncoderSettings baseline) {
        return entries.stream()
                .filter(entry -> recipe(settings).fits(entry.settings)
                        && recipe(baseline).fits(entry.baseline))
                .findFirst()
                .orElse(null);
    }

    /** Whether another release made any encode beside a baseline. */
    boolean hasForeign(EncoderSettings baseline) {
        return beside(baseline).stream().anyMatch(entry -> !entry.baseline.equals(markOf(baseline)));
    }

    /** Sets aside the encodes that ran beside a baseline. */
    void supersede(EncoderSettings baseline) {
        List<Entry> stale = beside(baseline);
        entries.removeAll(stale);
        superseded.addAll(stale);
    }

    void add(List<Entry> measured) throws IOException {
        entries.addAll(measured);
        Storage.LOCAL.write(file, out -> Json.write(out, FORMAT, new Content(footage, entries, superseded)));
    }

    private List<Entry> beside(EncoderSettings baseline) {
        return entries.stream()
                .filter(entry -> recipe(baseline).fits(entry.baseline))
                .toList();
    }

    private static Recipe recipe(EncoderSettings settings) {
        return new Recipe(settings, 0);
    }
}
