package org.mvd265.internal.testvectors.scene;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.Frame;

/**
 * Balloons over fields and mountains, seen by a row of cameras that drifts sideways. Every surface lies at a whole
 * depth value, so the depth maps and cameras explain the views exactly. The same arguments give the same samples on
 * every platform, and any number of threads may render at once.
 */
public final class Scene {
    private static final double Z_NEAR = 2;
    private static final double Z_FAR = 50;
    private static final double BASELINE = 0.06;

    /** The rig's greatest speed, in baselines per frame. */
    private static final double DRIFT = 0.09;

    /** How many baselines the rig travels before it turns back; perspective shears the ground on the way. */
    private static final double TRAVEL = 8;

    private static final double HORIZON = 0.62;
    private static final int HORIZON_DEPTH = 40;
    private static final int FOREGROUND_DEPTH = 200;

    /** One camera's picture and depth map. */
    public record Shot(Frame texture, Frame depth) {}

    /** A surface that spans the picture and repeats sideways. */
    private record Backdrop(Sprite sprite, int top, int depth) {}

    /** A balloon that sways about a place, given as fractions of the picture. */
    private record Balloon(Sprite sprite, double x, double y, int depth) {}

    private final int width;
    private final int height;
    private final int views;
    private final List<Backdrop> backdrops = new ArrayList<>();
    private final List<Balloon> balloons = new ArrayList<>();
    private final Sprite ground;

    /** A scene of any even size. View 0 is the centre camera; the others alternate left and right of it. */
    public Scene(int width, int height, int views) {
        if (width <= 0 || height <= 0 || ((width | height) & 1) != 0 || views <= 0) {
            throw new IllegalArgumentException("a scene needs a positive even size and at least one view");
        }
        this.width = width;
        this.height = height;
        this.views = views;
        int horizon = (int) (height * HORIZON);
        int period = width * 3 / 2;
        backdrops.add(new Backdrop(Landscape.sky(period, horizon + 1), 0, 0));
        backdrops.add(new Backdrop(Landscape.mountains(period, horizon / 2 + 1), horizon - horizon / 2, 16));
        backdrops.add(new Backdrop(Landscape.woods(period, horizon / 5 + 1), horizon - horizon / 5, HORIZON_DEPTH));
        ground = Landscape.fields(period, height - horizon);
        addBalloon(0.60, 0.12, 60, 0x2E86AB, 0xF5F1E3);
        addBalloon(0.10, 0.10, 95, 0x7B4B94, 0xF7B32B);
        addBalloon(0.74, 0.28, 160, 0x1B998B, 0xFFE066);
        addBalloon(0.36, 0.13, 215, 0xE4572E, 0xFFF3D6);
        addBalloon(0.17, 0.36, 255, 0x2D5DA1, 0xF25F5C);
    }

    private void addBalloon(double x, double y, int depth, int colour, int otherColour) {
        int diameter = Math.max(2, (int) (StrictMath.sqrt((double) width * height) * (0.03 + depth * 0.00095)));
        balloons.add(new Balloon(BalloonArt.paint(diameter, colour, otherColour), x, y, depth));
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    public int views() {
        return views;
    }

    /** A view's camera, which is the same in every frame. */
    public Camera camera(int view) {
        return new Camera(width, place(view) * BASELINE, width / 2.0, Z_NEAR, Z_FAR);
    }

    /** The cameras of all views, in view order. */
    public List<Camera> cameras() {
        return IntStream.range(0, views).mapToObj(this::camera).toList();
    }

    /** What a view sees in a frame, in new arrays. */
    public Shot render(int view, int frame) {
        Painting canvas = new Painting(width, height);
        double rig = place(view) + TRAVEL * StrictMath.sin(frame * DRIFT / TRAVEL);
        for (Backdrop backdrop : backdrops) {
            double shift = rig * disparity(backdrop.depth);
            for (int row = 0; row < backdrop.sprite.height(); row++) {
                canvas.drawRepeating(backdrop.sprite, row, backdrop.top + row, shift, backdrop.depth);
            }
        }
        for (int row = 0; row < ground.height(); row++) {
            int depth = HORIZON_DEPTH + (FOREGROUND_DEPTH - HORIZON_DEPTH) * row / ground.height();
            canvas.drawRepeating(ground, row, height - ground.height() + row, rig * disparity(depth), depth);
        }
        for (Balloon balloon : balloons) {
            // Balloons keep pace with the rig, so they stay in the picture however long the clip.
            double phase = balloon.depth * 0.37 + frame * (0.02 + balloon.depth * 0.0001);
            double x = width * (balloon.x + 0.07 * StrictMath.sin(phase)) - place(view) * disparity(balloon.depth);
            double y = height * (balloon.y + 0.05 * StrictMath.cos(phase * 1.3));
            canvas.draw(balloon.sprite, x, y, balloon.depth);
        }
        return new Shot(canvas.texture(), canvas.depth());
    }

    /** A view's position in baselines: 0, -1, 1, -2, 2 and so on. */
    private int place(int view) {
        if (view < 0 || view >= views) {
            throw new IndexOutOfBoundsException("view " + view + " of " + views);
        }
        return view % 2 == 0 ? view / 2 : -(view + 1) / 2;
    }

    /** The shift in samples between neighbouring cameras. */
    private double disparity(int depth) {
        return width * BASELINE * (depth / 255.0 * (1 / Z_NEAR - 1 / Z_FAR) + 1 / Z_FAR);
    }
}
