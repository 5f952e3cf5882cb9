package org.mvd265.internal.host.lookahead;

import java.util.List;
import org.mvd265.api.media.Camera;

/** The source of one access unit: a picture and a camera for each view. */
public record SourceAu(int frame, List<SourcePicture> views, List<Camera> cameras) {}
