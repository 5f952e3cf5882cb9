package org.mvd265.internal.workflow.maps;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.BlockMap;
import org.mvd265.internal.core.picture.Motion;
import org.mvd265.internal.core.picture.Mv;
import org.mvd265.internal.core.picture.PartMode;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.Slice;
import org.mvd265.internal.core.render.CodingUnitOverlay;
import org.mvd265.internal.host.engine.Decisions;
import org.mvd265.internal.host.rules.MotionClasses;
import org.mvd265.internal.host.rules.RoiClasses;
import org.mvd265.internal.workflow.video.Png;
import org.mvd265.internal.workflow.video.Size;

/** Draws the maps of one picture over its source luma. docs/methods.md has the key to the colours. */
final class MapPainter {
    private static final int ROI_LOG2_SIZE = 4;
    private static final int CTU_SIZE = 64;
    private static final Color OUTLINE = new Color(0x60ffffff, true);
    private static final Color BLOCK_EDGE = Color.YELLOW;
    private static final Color TEMPORAL = new Color(0x40ff40);
    private static final Color INTER_VIEW = new Color(0xff60ff);
    private static final Color FOREGROUND = new Color(0x50ff3020, true);
    private static final Color UNEVEN = new Color(0x50ffe000, true);
    private static final Color CALM = new Color(0x602060ff, true);

    private final Decisions decisions;
    private final Picture picture;
    private final Size size;

    /** Something drawn on each square of a grid. */
    private interface Brush {
        void paint(Graphics2D pen, Block square);
    }

    /** {@code size} is that of the video, without its padding. */
    MapPainter(Decisions decisions, Size size) {
        this.decisions = decisions;
        this.size = size;
        picture = decisions.picture();
    }

    /** The maps that this picture has, by name. */
    Map<String, BufferedImage> paint() {
        Map<String, BufferedImage> maps = new LinkedHashMap<>();
        maps.put("modes", modes());
        if (picture.firstSlice().refs[0].size() > 0) {
            maps.put("vectors", onCodingUnits(background(), this::drawVectors));
        }
        RoiClasses roi = decisions.roi();
        if (roi != null) {
            maps.put(
                    "roi",
                    onGrid(background(), 1 << ROI_LOG2_SIZE, (pen, square) -> fill(pen, square, colour(roi, square))));
        }
        MotionClasses motion = decisions.motion();
        if (motion != null) {
            maps.put(
                    "homogeneity",
                    onGrid(
                            background(),
                            CTU_SIZE,
                            (pen, square) -> fill(pen, square, motion.isHomogeneous(square) ? CALM : FOREGROUND)));
        }
        return maps;
    }

    private static Color colour(RoiClasses roi, Block square) {
        return switch (roi.of(ROI_LOG2_SIZE, square.x, square.y)) {
            case FOREGROUND -> FOREGROUND;
            case UNEVEN_BACKGROUND -> UNEVEN;
            case EVEN_BACKGROUND -> CALM;
        };
    }

    private BufferedImage modes() {
        int[] pixels = luma();
        new CodingUnitOverlay(picture.blocks, 0, 0).draw(pixels, size.width());
        return onCodingUnits(Png.image(pixels, size.width()), this::drawBlockEdges);
    }

    private void drawBlockEdges(Graphics2D pen, Block unit) {
        PartMode partMode = BlockMap.partMode(picture.blocks.codingUnit(unit.x, unit.y));
        Block first = partMode.locate(unit, 0, new Block());
        pen.setColor(BLOCK_EDGE);
        if (partMode.splitsWidth()) {
            pen.fillRect(unit.x + first.width, unit.y + 1, 1, unit.height - 1);
        }
        if (partMode.splitsHeight()) {
            pen.fillRect(unit.x + 1, unit.y + first.height, unit.width - 1, 1);
        }
    }

    /** A line from the centre of each prediction block to where it is predicted from. */
    private void drawVectors(Graphics2D pen, Block unit) {
        pen.setColor(OUTLINE);
        pen.drawRect(unit.x, unit.y, unit.width, unit.height);
        Slice slice = picture.firstSlice();
        int shift = slice.header.tools.depth ? 0 : 2;
        PartMode partMode = BlockMap.partMode(picture.blocks.codingUnit(unit.x, unit.y));
        Motion motion = new Motion();
        for (int partIdx = 0; partIdx < partMode.count(); partIdx++) {
            Block part = partMode.locate(unit, partIdx, new Block());
            int x = part.x + part.width / 2;
            int y = part.y + part.height / 2;
            picture.motion.load(picture.motion.index(x, y), motion);
            for (int list = 0; list < 2; list++) {
                if (motion.uses(list)) {
                    pen.setColor(slice.isInterView(motion, list) ? INTER_VIEW : TEMPORAL);
                    pen.fillRect(x - 1, y - 1, 2, 2);
                    pen.drawLine(x, y, x + (Mv.x(motion.mv(list)) >> shift), y + (Mv.y(motion.mv(list)) >> shift));
                }
            }
        }
    }

    private static void fill(Graphics2D pen, Block square, Color colour) {
        pen.setColor(colour);
        pen.fillRect(square.x, square.y, square.width, square.height);
    }

    private BufferedImage onCodingUnits(BufferedImage image, Brush brush) {
        return onGrid(image, 8, (pen, square) -> {
            int side = 1 << BlockMap.log2Size(picture.blocks.codingUnit(square.x, square.y));
            if (((square.x | square.y) & (side - 1)) == 0) {
                brush.paint(pen, square.set(square.x, square.y, side, side));
            }
        });
    }

    private BufferedImage onGrid(BufferedImage image, int side, Brush brush) {
        Graphics2D pen = image.createGraphics();
        Block square = new Block();
        for (int y = 0; y < size.height(); y += side) {
            for (int x = 0; x < size.width(); x += side) {
                brush.paint(pen, square.set(x, y, side, side));
            }
        }
        pen.dispose();
        return image;
    }

    private BufferedImage background() {
        return Png.image(luma(), size.width());
    }

    /** Dimmed, so that the colours show on white. */
    private int[] luma() {
        Frame source = decisions.source();
        byte[] luma = source.plane(0);
        int[] pixels = new int[size.samples()];
        Arrays.setAll(
                pixels, i -> (luma[i / size.width() * source.width() + i % size.width()] & 255) * 3 / 4 * 0x010101);
        return pixels;
    }
}
