package org.mvd265.internal.core.decode;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.mvd265.internal.core.bitstream.BitstreamException;
import org.mvd265.internal.core.header.Timing;

/**
 * What the headers of a stream say, read without decoding a sample.
 *
 * @param layers those that have pictures, in rising order; the first is the base layer
 * @param damage what ended the reading early, if anything
 */
public record StreamSummary(List<LayerSummary> layers, int accessUnits, Optional<PictureException> damage) {
    /** Throws if not one picture's headers can be read. */
    public static StreamSummary of(InputStream in) throws IOException {
        PictureParser parser = new PictureParser(in, Set.of());
        SortedMap<Integer, LayerSummary> layers = new TreeMap<>();
        int accessUnits = 0;
        PictureException damage = null;
        try {
            for (ParsedPicture picture = parser.next(); picture != null; picture = parser.next()) {
                if (!layers.containsKey(picture.layerId())) {
                    layers.put(picture.layerId(), new LayerSummary(picture));
                }
                accessUnits += picture.startsAccessUnit ? 1 : 0;
                add(picture, requireNonNull(layers.get(picture.layerId())));
            }
        } catch (PictureException e) {
            if (layers.isEmpty()) {
                throw e;
            }
            damage = e;
        }
        layers.forEach((layerId, layer) -> layer.bytes = parser.bytesOf(layerId));
        return new StreamSummary(List.copyOf(layers.values()), accessUnits, Optional.ofNullable(damage));
    }

    private static void add(ParsedPicture picture, LayerSummary layer) throws PictureException {
        try {
            layer.add(picture);
        } catch (BitstreamException e) {
            throw new PictureException(picture.name(), e);
        }
    }

    /** The base layer's timing, from its VUI or else from the VPS. */
    public Timing timing() {
        return layers.get(0).sets.timing();
    }
}
