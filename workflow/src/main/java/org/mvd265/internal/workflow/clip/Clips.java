package org.mvd265.internal.workflow.clip;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.mvd265.internal.workflow.video.CodedStream;

/** Opens what the user has named as a clip. */
public final class Clips {
    private Clips() {}

    /**
     * A lone file of several views or of depth gives all its layers. Everything else is read as a {@link FileClip}.
     *
     * @param notes takes what the user should know, one line at a time
     */
    public static Clip open(ClipSpec spec, Consumer<String> notes) throws IOException {
        boolean lone = spec.views.size() == 1 && !spec.hasDepth() && !spec.describesViews() && spec.storage.isLocal();
        if (!lone || !CodedStream.isLayered(spec.views.get(0).texture())) {
            return FileClip.open(spec, notes);
        }
        spec.check();
        Path file = spec.views.get(0).texture();
        Clip clip = Excerpt.whole(file, spec);
        int views = clip.format().views();
        notes.accept(file + ": " + views + (views == 1 ? " view" : " views")
                + (clip.format().hasDepth() ? " with depth" : "") + ", decoded with all layers");
        return clip;
    }
}
