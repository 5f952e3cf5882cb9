package org.mvd265.internal.host.engine;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.AccessUnit;
import org.mvd265.api.encode.EncoderListener;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.media.DepthRepresentation;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.analysis.DepthStatistics;
import org.mvd265.internal.core.analysis.Homogeneity;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.header.HdrSei;
import org.mvd265.internal.core.header.SeiMessage;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.host.coding.SlicePacker.Packed;
import org.mvd265.internal.host.lookahead.ShiftCheck;
import org.mvd265.internal.host.lookahead.SourcePicture;
import org.mvd265.internal.host.prefilter.RoiStage;
import org.mvd265.internal.host.rules.RoiClasses;

/** Hands finished units to the listener: their bytes in coding order, their pictures in output order. */
final class Delivery {
    final CaptureAnnouncer captures = new CaptureAnnouncer();
    private final Sequence sequence;
    private final MeasurementStage measurements;
    private final @Nullable RoiStage roi;
    private final EncoderListener listener;
    private final @Nullable DecisionObserver maps;
    private final Map<Integer, List<Frame>> waiting = new HashMap<>();
    private final byte[] hdr;
    private int delivered;
    private int nextFrame;
    private int largestDepthError = -1;

    Delivery(
            Sequence sequence,
            MeasurementStage measurements,
            @Nullable RoiStage roi,
            EncoderListener listener,
            @Nullable DecisionObserver maps) {
        this.measurements = measurements;
        this.roi = roi;
        this.maps = maps;
        this.sequence = sequence;
        this.listener = listener;
        List<SeiMessage> messages = HdrSei.write(sequence.settings.hdr());
        hdr = messages.isEmpty() ? new byte[0] : DepthAnnouncer.prefixSei(0, messages);
    }

    /** The bytes of an access unit, with the SEI that says when it leaves a player's buffer. */
    byte[] join(UnitInFlight unit, byte[] timing) {
        measurements.addTo(unit);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        boolean first = unit.au.plan().frame() == 0;
        bytes.writeBytes(first ? sequence.headers.opening(timing) : timing);
        for (int place = 0; place < unit.results.length; place++) {
            if (first && place == 1) {
                bytes.writeBytes(sequence.headers.upperParameterSets());
            }
            int layer = sequence.coupling.writtenAt(place);
            bytes.writeBytes(DepthAnnouncer.before(sequence, unit.au, layer, measurements.covers(layer)));
            bytes.writeBytes(captures.before(unit.au.plan(), layer));
            if (place == 0 && unit.au.plan().isRandomAccessPoint()) {
                bytes.writeBytes(hdr);
            }
            bytes.writeBytes(unit.results[layer].data());
        }
        return bytes.toByteArray();
    }

    List<String> notes() {
        return largestDepthError < 0
                ? List.of()
                : List.of("the largest depth error is " + largestDepthError + " levels");
    }

    void deliver(UnitInFlight unit, byte[] bytes) throws IOException {
        int frame = unit.au.plan().frame();
        int decodingTime = delivered++ - sequence.format.structure().reorderPictures();
        listener.accessUnit(new AccessUnit(frame, bytes, List.of(unit.results), decodingTime));
        captures.forget(frame);
        unit.warnings.forEach(listener::message);
        for (Packed picture : unit.results) {
            largestDepthError = Math.max(largestDepthError, picture.largestError());
        }
        if (maps != null && maps.wants(frame)) {
            for (Picture picture : unit.pictures) {
                maps.observe(decisions(unit, picture));
            }
        }
        if (sequence.keepsReconstruction()) {
            waiting.put(frame, List.of(unit.cropped));
            deliverPictures();
        }
    }

    private Decisions decisions(UnitInFlight unit, Picture picture) {
        SourcePicture source = unit.source(picture);
        DepthStatistics statistics = picture.format.hasChroma() ? source.depthStatistics : null;
        Homogeneity homogeneity = picture.format.hasChroma() ? source.homogeneity : null;
        return new Decisions(
                picture,
                unit.samples(picture),
                statistics == null ? null : new RoiClasses(statistics),
                homogeneity == null ? null : sequence.rules.motionClasses(homogeneity));
    }

    private void deliverPictures() throws IOException {
        for (List<Frame> layers = waiting.remove(nextFrame); layers != null; layers = waiting.remove(++nextFrame)) {
            for (int layer = 0; layer < layers.size(); layer++) {
                if (roi != null && !sequence.format.isDepth(layer)) {
                    roi.measure(sequence.format.viewOf(layer), layers.get(layer));
                }
                if (sequence.settings.reconstruction()) {
                    listener.reconstruction(layer, nextFrame, layers.get(layer));
                }
            }
        }
    }

    /** The part of delivering a finished picture that any thread can do. */
    static void prepare(Sequence sequence, UnitInFlight unit, Picture picture, Dsp dsp) {
        EncoderSettings settings = sequence.settings;
        if (sequence.keepsReconstruction()) {
            unit.cropped[picture.layerId] = crop(settings, picture, dsp);
        }
        if (picture.poc == 0 && picture.layerId == 0) {
            boolean holes = settings.depthRepresentation()
                    .map(DepthRepresentation::holes)
                    .orElse(false);
            unit.warnings = ShiftCheck.warnings(unit.au.source(), holes);
        }
    }

    private static Frame crop(EncoderSettings settings, Picture picture, Dsp dsp) {
        Frame frame = picture.format.hasChroma()
                ? Frame.texture(settings.width(), settings.height(), settings.bitDepth())
                : Frame.depth(settings.width(), settings.height());
        for (int c = 0; c < picture.planes.length; c++) {
            Plane plane = picture.planes[c];
            dsp.store(plane, plane.index(0, 0), frame, c);
        }
        return frame;
    }
}
