package org.mvd265.internal.workflow.clip;

import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.video.Packing;
import org.mvd265.internal.workflow.video.Stereo;
import org.mvd265.internal.workflow.video.VideoSource;

/** Finds the views that a clip's files say they hold, where the user has named one file and not said. */
final class StatedViews {
    private static final String WHOLE = "--packing none takes each picture as one view";
    private static final String BASE = "--packing none takes the base view alone";

    private StatedViews() {}

    /** The specification with those views spelt out. Their sources are added to the ones that the user has named. */
    static ClipSpec of(ClipSpec given, List<VideoSource> sources, Consumer<String> notes) throws InputException {
        ClipSpec spec = given.after(0);
        spec.viewsAreStated = true;
        VideoSource base = sources.get(0);
        if (given.isDepthAlone() && base.stereo() instanceof Stereo.Layered) {
            throw new InputException(
                    base.name(), "holds layers, which say themselves what they are; leave out --depth-values");
        }
        Stereo stereo = given.mayHoldMoreViews() ? base.stereo() : Stereo.SINGLE;
        if (stereo instanceof Stereo.Layered layers && !given.hasDepth()) {
            addLayers(spec, layers, sources, notes);
        } else if (stereo instanceof Stereo.Packed packed) {
            spec.packing = packed.packing();
            notes.accept(base.name() + ": it says that each picture holds two views, "
                    + (spec.packing.viewColumns() == 2 ? "side by side; " : "one above the other; ") + WHOLE);
        } else if (stereo instanceof Stereo.Interleaved) {
            throw new InputException(
                    base.name(),
                    "it says that it interleaves two views, and only those that lie beside"
                            + " or above each other are taken apart; "
                            + WHOLE);
        } else {
            noteUnread(sources, notes);
        }
        spec.check();
        return spec;
    }

    private static void addLayers(
            ClipSpec spec, Stereo.Layered layers, List<VideoSource> sources, Consumer<String> notes)
            throws InputException {
        VideoSource base = sources.get(0);
        int views = layers.layerIds().size();
        if (layers.hasDepth()) {
            throw new InputException(
                    base.name(),
                    "holds depth, which is read only from an .mp4, .mov or .hevc file,"
                            + " and with no size or camera options; "
                            + BASE);
        }
        spec.views = Collections.nCopies(views, spec.views.get(0));
        if (spec.cameraNumbers.isEmpty() && spec.cameraFiles.isEmpty()) {
            spec.cameraNumbers = layers.places();
        }
        for (int view = 1; view < views; view++) {
            sources.add(base.otherView(view));
        }
        notes.accept(base.name() + ": " + views + " views; " + BASE);
    }

    private static void noteUnread(List<VideoSource> sources, Consumer<String> notes) throws InputException {
        for (VideoSource source : sources) {
            if (source.stereo() instanceof Stereo.Layered) {
                notes.accept(source.name()
                        + ": only its base view is read; it gives all when it is the only input, with no --packing");
            }
        }
    }

    /** Whether a texture that is split in some way says that its right view comes first. */
    static boolean isRightFirst(VideoSource texture, Packing packing) throws InputException {
        return packing.views() == 2
                && texture.stereo() instanceof Stereo.Packed packed
                && packed.rightFirst()
                && packed.packing().viewColumns() == packing.viewColumns();
    }
}
