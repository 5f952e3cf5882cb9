package org.mvd265.internal.core.decode;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.header.ParameterSets;

/** Puts access units into output order. Every picture that was decoded comes out, even before an IDR picture. */
final class OutputQueue {
    private final List<OutputUnit> waiting = new ArrayList<>();
    private final Deque<OutputUnit> ready = new ArrayDeque<>();
    private final List<OutputPicture> current = new ArrayList<>();
    private CameraRig rig = new CameraRig();
    private @Nullable ParameterSets baseSets;
    private int poc;
    private int maxNumReorderPics;

    /** To be called for each picture in decoding order, before memory is sought for it. */
    void announce(ParsedPicture coded) {
        if (coded.startsAccessUnit) {
            closeAccessUnit();
            release(coded.startsSequence ? 0 : maxNumReorderPics);
            poc = coded.poc;
            rig = new CameraRig();
        }
        if (coded.layerId() == 0) {
            baseSets = coded.sets;
            maxNumReorderPics = coded.maxNumReorderPics();
        }
        rig.add(coded.layer().viewOrderIdx(), coded.header);
    }

    void add(OutputPicture picture) {
        picture.buffer.awaitsOutput = true;
        current.add(picture);
    }

    void flush() {
        closeAccessUnit();
        release(0);
    }

    /** The access units whose turn has come, whether or not they are decoded yet. */
    Deque<OutputUnit> ready() {
        return ready;
    }

    private void closeAccessUnit() {
        if (!current.isEmpty()) {
            current.forEach(picture -> picture.camera = rig.camera(picture.picture().viewIdx));
            current.sort(Comparator.comparingInt(picture -> picture.picture().layerId));
            waiting.add(new OutputUnit(poc, List.copyOf(current), requireNonNull(baseSets)));
            current.clear();
        }
    }

    private void release(int keep) {
        waiting.sort(Comparator.comparingInt(OutputUnit::poc));
        while (waiting.size() > keep) {
            ready.add(waiting.remove(0));
        }
    }
}
