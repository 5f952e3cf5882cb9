package org.mvd265.internal.workflow.render;

import java.util.List;
import org.mvd265.internal.core.render.Arrangement;
import org.mvd265.internal.workflow.clip.Clip;

/**
 * A shot of a clip that needs no turning. Eyes are turned one by one before they are joined, so that the left stays
 * left.
 */
public record UprightShot(Clip clip, Shot shot) {
    public static UprightShot of(Clip clip, Shot shot) {
        if (clip.presentation().extras().framing().isNone()) {
            return new UprightShot(clip, shot);
        }
        if (shot.arrangement() == Arrangement.MONO) {
            return new UprightShot(new RenderedClip(clip, List.of(shot)), new Shot(0, Arrangement.MONO, 0));
        }
        double half = Math.abs(shot.eyeDistance()) / 2;
        List<Shot> eyes = List.of(
                new Shot(shot.position() - half, Arrangement.MONO, 0),
                new Shot(shot.position() + half, Arrangement.MONO, 0));
        return new UprightShot(
                new RenderedClip(clip, eyes), new Shot(0.5, shot.arrangement(), shot.eyeDistance() < 0 ? -1 : 1));
    }
}
