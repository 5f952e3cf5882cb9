package org.mvd265.internal.workflow.video;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.decode.DecodeOptions;
import org.mvd265.internal.core.decode.OutputPicture;
import org.mvd265.internal.core.decode.OutputUnit;
import org.mvd265.internal.workflow.file.InputException;

/** One layer of a file of HEVC, from our own decoder. */
final class HevcReader implements VideoReader {
    private final Path path;
    private final DecodedStream stream;
    private final Layout layout;
    private final Raster raster;
    private final Frame frame;

    HevcReader(Path path, int layerId) throws IOException {
        this.path = path;

        int threads = DecodeOptions.defaults().threads();
        stream = DecodedStream.open(path, new DecodeOptions(Set.of(layerId), threads, true, true));
        frame = stream.first().pictures().get(0).toFrame();
        layout = Layout.of(frame);
        raster = new Raster(layout);
    }

    @Override
    public Layout layout() {
        return extras().framing().shown(layout);
    }

    @Override
    public Display display() {
        return extras().framing().shown(stream.display());
    }

    @Override
    public int frames() {
        return UNKNOWN;
    }

    @Override
    public @Nullable Timeline timeline() {
        return stream.timeline();
    }

    @Override
    public Extras extras() {
        return stream.extras();
    }

    @Override
    public RangeTag rangeTag() {
        if (stream.display().fullRange()) {
            return RangeTag.NONE;
        }
        return stream.first().vui().videoSignalTypePresentFlag ? RangeTag.LIMITED : RangeTag.IMPLIED;
    }

    @Override
    public @Nullable Raster next() throws IOException {
        OutputUnit unit = stream.next();
        if (unit == null) {
            return null;
        }
        OutputPicture picture = unit.pictures().get(0);
        if (!picture.fits(frame)) {
            throw new InputException(path, "its pictures change from " + layout.size() + " to another size or format");
        }
        picture.copyTo(frame);
        raster.fill(frame);
        return extras().framing().shown(raster);
    }

    @Override
    public void close() throws IOException {
        stream.close();
    }
}
