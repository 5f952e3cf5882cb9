package org.mvd265.internal.cli.viewer;

import java.nio.IntBuffer;
import java.util.Objects;
import org.lwjgl.BufferUtils;
import org.lwjgl.PointerBuffer;
import org.lwjgl.glfw.Callbacks;
import org.lwjgl.glfw.GLFW;
import org.lwjgl.glfw.GLFWVidMode;
import org.lwjgl.opengl.GL;
import org.lwjgl.opengl.GL11;
import org.lwjgl.opengl.GL12;
import org.lwjgl.system.Configuration;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.system.Platform;
import org.mvd265.internal.workflow.video.Size;

/** A window that shows one picture, scaled to fit. Only the thread that opened it may use it. */
final class ViewerWindow implements AutoCloseable {
    private static final double LARGEST_SHARE_OF_SCREEN = 0.9;
    private static final int FIRST_JDK_WITH_FFM_BACKEND = 25;

    private final long handle;
    private final Controls controls;
    private final int width;
    private final int height;
    private final double shownWidth;
    private final IntBuffer staging;

    private ViewerWindow(long handle, Controls controls, Size size, double stretch) {
        this.handle = handle;
        this.controls = controls;
        width = size.width();
        height = size.height();
        shownWidth = width * stretch;
        staging = BufferUtils.createIntBuffer(width * height);
        GLFW.glfwMakeContextCurrent(handle);
        GL.createCapabilities();
        GL11.glEnable(GL11.GL_TEXTURE_2D);
        GL11.glTexParameteri(GL11.GL_TEXTURE_2D, GL11.GL_TEXTURE_MIN_FILTER, GL11.GL_LINEAR);
        GL11.glTexParameteri(GL11.GL_TEXTURE_2D, GL11.GL_TEXTURE_WRAP_S, GL12.GL_CLAMP_TO_EDGE);
        GL11.glTexParameteri(GL11.GL_TEXTURE_2D, GL11.GL_TEXTURE_WRAP_T, GL12.GL_CLAMP_TO_EDGE);
        listen();
    }

    /** The size is that of the pictures, whose samples are {@code stretch} times as wide as they are high. */
    static ViewerWindow open(Controls controls, Size size, double stretch) throws NoDisplayException {
        try {
            configure();
            if (!GLFW.glfwInit()) {
                throw lastError();
            }
            double width = size.width() * stretch;
            double scale = scaleToScreen(width, size.height());
            long handle = GLFW.glfwCreateWindow(
                    (int) Math.ceil(width * scale), (int) Math.ceil(size.height() * scale), "mvd265", 0, 0);
            if (handle == 0) {
                NoDisplayException failure = lastError();
                GLFW.glfwTerminate();
                throw failure;
            }
            return new ViewerWindow(handle, controls, size, stretch);
        } catch (LinkageError e) {
            throw new NoDisplayException("GLFW or OpenGL cannot be loaded on this system");
        }
    }

    private static void configure() {
        if (Runtime.version().feature() >= FIRST_JDK_WITH_FFM_BACKEND) {
            // The default uses sun.misc.Unsafe, about which these JDKs warn the user.
            Configuration.MEMORY_BACKEND.set("ffm");
        }
        if (Platform.get() == Platform.MACOSX) {
            // The usual build needs the process's first thread, which Java keeps for itself.
            Configuration.GLFW_LIBRARY_NAME.set("glfw_async");
        }
        if (Platform.get() == Platform.LINUX && System.getenv("WAYLAND_DISPLAY") == null) {
            // Probing for Wayland where there is none prints an error.
            GLFW.glfwInitHint(GLFW.GLFW_PLATFORM, GLFW.GLFW_PLATFORM_X11);
        }
    }

    private static double scaleToScreen(double width, int height) {
        long monitor = GLFW.glfwGetPrimaryMonitor();
        GLFWVidMode screen = monitor == 0 ? null : GLFW.glfwGetVideoMode(monitor);
        if (screen == null) {
            return 1;
        }
        double fit = Math.min(screen.width() / width, (double) screen.height() / height);
        return Math.min(1, LARGEST_SHARE_OF_SCREEN * fit);
    }

    private static NoDisplayException lastError() {
        PointerBuffer description = BufferUtils.createPointerBuffer(1);
        int error = GLFW.glfwGetError(description);
        String reason = Objects.requireNonNullElse(MemoryUtil.memUTF8Safe(description.get(0)), "GLFW failed");
        return new NoDisplayException(error == GLFW.GLFW_PLATFORM_UNAVAILABLE ? "there is no display" : reason);
    }

    private void listen() {
        GLFW.glfwSetKeyCallback(handle, (window, key, scancode, action, modifiers) -> {
            if (action == GLFW.GLFW_PRESS || (action == GLFW.GLFW_REPEAT && key == GLFW.GLFW_KEY_RIGHT)) {
                controls.press(key);
            }
        });
        GLFW.glfwSetCursorPosCallback(handle, (window, x, y) -> {
            int[] horizontal = new int[1];
            GLFW.glfwGetWindowSize(window, horizontal, new int[1]);
            controls.slide(x / Math.max(1, horizontal[0] - 1));
        });
        GLFW.glfwSetWindowRefreshCallback(handle, window -> controls.changed = true);
        GLFW.glfwSetFramebufferSizeCallback(handle, (window, horizontal, vertical) -> controls.changed = true);
        GLFW.glfwSetWindowCloseCallback(handle, window -> controls.quit = true);
    }

    /** Hands keys and mouse moves to the controls, waiting this long at most for the first. */
    void awaitEvents(double seconds) {
        if (seconds > 0) {
            GLFW.glfwWaitEventsTimeout(seconds);
        } else {
            GLFW.glfwPollEvents();
        }
    }

    /** Shows packed RGB pixels. */
    void show(int[] pixels, String title) {
        staging.put(0, pixels);
        GL11.glTexImage2D(
                GL11.GL_TEXTURE_2D,
                0,
                GL11.GL_RGB8,
                width,
                height,
                0,
                GL12.GL_BGRA,
                GL12.GL_UNSIGNED_INT_8_8_8_8_REV,
                staging);
        fitViewport();
        GL11.glClear(GL11.GL_COLOR_BUFFER_BIT);
        GL11.glBegin(GL11.GL_TRIANGLE_STRIP);
        for (int corner = 0; corner < 4; corner++) {
            int u = corner & 1;
            int v = corner >> 1;
            GL11.glTexCoord2f(u, v);
            GL11.glVertex2i(2 * u - 1, 1 - 2 * v);
        }
        GL11.glEnd();
        GLFW.glfwSwapBuffers(handle);
        GLFW.glfwSetWindowTitle(handle, title);
    }

    private void fitViewport() {
        int[] horizontal = new int[1];
        int[] vertical = new int[1];
        GLFW.glfwGetFramebufferSize(handle, horizontal, vertical);
        double scale = Math.min(horizontal[0] / shownWidth, (double) vertical[0] / height);
        int viewWidth = (int) Math.round(shownWidth * scale);
        int viewHeight = (int) Math.round(height * scale);
        GL11.glViewport((horizontal[0] - viewWidth) / 2, (vertical[0] - viewHeight) / 2, viewWidth, viewHeight);
    }

    @Override
    public void close() {
        Callbacks.glfwFreeCallbacks(handle);
        GLFW.glfwDestroyWindow(handle);
        GLFW.glfwTerminate();
    }
}
