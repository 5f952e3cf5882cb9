package org.mvd265.internal.cli.viewer;

import org.lwjgl.glfw.GLFW;

/** What the user has asked for with the keys and the mouse. */
final class Controls {
    boolean paused;
    boolean depth;
    boolean anaglyph;
    boolean overlay;
    boolean quit;

    /** Frames to advance while paused. */
    int steps;

    /** The mouse, from 0 at the window's left edge to 1 at its right. */
    double slider = 0.5;

    /** Whether the picture must be painted again. */
    boolean changed;

    void press(int key) {
        switch (key) {
            case GLFW.GLFW_KEY_SPACE -> paused = !paused;
            case GLFW.GLFW_KEY_RIGHT -> {
                paused = true;
                steps++;
            }
            case GLFW.GLFW_KEY_D -> depth = !depth;
            case GLFW.GLFW_KEY_A -> anaglyph = !anaglyph;
            case GLFW.GLFW_KEY_C -> overlay = !overlay;
            case GLFW.GLFW_KEY_Q, GLFW.GLFW_KEY_ESCAPE -> quit = true;
            default -> {}
        }
        changed = true;
    }

    void slide(double share) {
        slider = Math.max(0, Math.min(1, share));
        changed = true;
    }
}
