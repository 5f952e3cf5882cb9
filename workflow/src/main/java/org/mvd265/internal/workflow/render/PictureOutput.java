package org.mvd265.internal.workflow.render;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.mvd265.api.media.Capture;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.render.Composer;
import org.mvd265.internal.core.render.SourceView;
import org.mvd265.internal.workflow.video.Display;
import org.mvd265.internal.workflow.video.FrameWriter;
import org.mvd265.internal.workflow.video.Ratio;

/** Where rendered pictures go. They are prepared on any worker, and written in order on one thread. */
public interface PictureOutput {
    /** A prepared picture. It may use its composer's memory until it is written. */
    interface Prepared {
        void write(int number) throws IOException;
    }

    Prepared prepare(Composer composer, List<SourceView> views, Shot shot) throws IOException;

    static PictureOutput video(OutputStream file, OutputFormat format, Ratio rate, Display display) {
        FrameWriter writer = format == OutputFormat.Y4M ? FrameWriter.y4m(file, rate, display) : FrameWriter.raw(file);
        return (composer, views, shot) -> {
            Capture capture = views.get(0).texture().capture();
            Frame frame = composer.frame(views, shot.position(), shot.eyeDistance());
            return number -> writer.write(frame, capture, shot.eyesAbreast());
        };
    }
}
