package org.mvd265.internal.core.decode;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.Capture;
import org.mvd265.api.media.DepthRepresentation;
import org.mvd265.api.media.Frame;
import org.mvd265.api.media.HdrDescription;
import org.mvd265.api.media.Measurements;
import org.mvd265.internal.core.bitstream.BitstreamException;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.header.ParameterSets;
import org.mvd265.internal.core.header.ReferenceDisplays;
import org.mvd265.internal.core.header.SeiMessage;
import org.mvd265.internal.core.header.SliceHeader;
import org.mvd265.internal.core.header.Sps;
import org.mvd265.internal.core.measured.MeasurementDecoder;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.Plane;

/** A decoded picture on its way out. Its samples are valid until the decoder is asked for the next access unit. */
public final class OutputPicture {

    final PictureBuffer buffer;

    /** The place in decoding order, over all layers. */
    final long place;

    private final ParameterSets sets;
    private final SliceHeader header;
    private final boolean hashChecked;
    private final @Nullable ReferenceDisplays eyes;
    private final Dsp dsp;
    private final @Nullable DepthRepresentation depthRepresentation;

    private final @Nullable SeiMessage codedMeasurements;
    private final boolean needsMeasurements;
    private final Capture capture;
    private @Nullable Measurements measurements;

    final HdrDescription hdr;
    final String name;

    @Nullable
    Camera camera;

    OutputPicture(PictureBuffer buffer, long place, ParsedPicture coded, boolean hashChecked, Dsp dsp) {
        this.dsp = dsp;
        this.buffer = buffer;
        this.place = place;
        sets = coded.sets;
        header = coded.header;
        eyes = coded.eyes;
        depthRepresentation = coded.depthRepresentation;
        this.hashChecked = hashChecked;
        codedMeasurements = coded.measurements;
        needsMeasurements = coded.needsMeasurements;
        capture = coded.capture;
        hdr = coded.hdr;
        name = coded.name();
    }

    /** To be called in output order, with the decoder of its layer. */
    void decodeMeasurements(MeasurementDecoder decoder) {
        BitstreamException.check(codedMeasurements != null || !needsMeasurements, "its depth measurements are missing");
        measurements = codedMeasurements == null ? null : decoder.decode(codedMeasurements);
    }

    /** The uncropped picture, with its blocks and motion. */
    public Picture picture() {
        return buffer.picture;
    }

    public Sps sps() {
        return sets.sps();
    }

    /** That of the first slice. */
    public SliceHeader header() {
        return header;
    }

    public boolean isDepth() {
        return sets.vps().layer(header.nal.layerId()).isDepth();
    }

    /** Grows from left to right. It is the view's id, negated where SEI says that the ids run leftwards. */
    public int rightwards() {
        return eyes != null && eyes.leftViewId() > eyes.rightViewId() ? -picture().viewId : picture().viewId;
    }

    /** Whether the stream held a hash of the picture, which was checked. */
    public boolean hashChecked() {
        return hashChecked;
    }

    /** See {@link CameraRig}; absent if the stream has no camera parameters for the view. */
    public Optional<Camera> camera() {
        return Optional.ofNullable(camera);
    }

    /** What the levels of a depth picture stand for, if the stream says. */
    public Optional<DepthRepresentation> depthRepresentation() {
        return Optional.ofNullable(depthRepresentation);
    }

    /** A copy of the samples inside the conformance window. */
    public Frame toFrame() {
        int width = sps().croppedWidth();
        int height = sps().croppedHeight();
        return copyTo(sps().hasChroma() ? Frame.texture(width, height, sps().bitDepth()) : Frame.depth(width, height));
    }

    /** Whether a frame has the shape of {@link #toFrame}'s. */
    public boolean fits(Frame frame) {
        return frame.width() == sps().croppedWidth()
                && frame.height() == sps().croppedHeight()
                && frame.bitDepth() == sps().bitDepth()
                && frame.planeCount() == buffer.picture.planes.length;
    }

    /** As {@link #toFrame}, into a frame that {@link #fits}, which it returns. */
    public Frame copyTo(Frame frame) {
        Sps sps = sps();
        for (int cIdx = 0; cIdx < frame.planeCount(); cIdx++) {
            int shift = Canvas.subsampling(cIdx);
            int toSamples = sps.chromaFormatIdc - shift;
            Plane plane = buffer.picture.planes[cIdx];
            int at = plane.index(sps.conformanceWindow.left() << toSamples, sps.conformanceWindow.top() << toSamples);
            dsp.store(plane, at, frame, cIdx);
        }
        frame.setMeasurements(measurements);
        frame.setCapture(capture);
        return frame;
    }
}
