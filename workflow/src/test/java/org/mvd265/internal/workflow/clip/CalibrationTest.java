package org.mvd265.internal.workflow.clip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.mvd265.api.media.Camera;
import org.mvd265.internal.core.picture.DepthGeometry;
import org.mvd265.internal.workflow.camera.Geometry;
import org.mvd265.internal.workflow.depth.DepthUnit;
import org.mvd265.internal.workflow.depth.DepthValues;
import org.mvd265.internal.workflow.file.InputException;

/** Each file describes one rig: a focal length of 40, and a right camera 0.1 m from the left one. */
class CalibrationTest {
    private static final String LEFT = "40 0 12 0 0 40 8 0 0 0 1 0";
    private static final String RIGHT = "40 0 13 -4 0 40 8 0 0 0 1 0";
    private static final String KITTI = "calib_time: 09-Jan-2012 13:57:47\nS_rect_02: 2.4e+01 1.6e+01\nP_rect_02: "
            + LEFT + "\nP_rect_03: " + RIGHT;
    private static final String OPEN_CV =
            "%YAML:1.0\n---\n" + matrix("P1: !!opencv-matrix", LEFT) + matrix("P2: !!opencv-matrix", RIGHT);
    private static final String LENS = "\"Projection\": \"Perspective\", \"Focal\": [40, 40],"
            + " \"Resolution\": [24, 16], \"Depth_range\": [1, 4]";
    private static final String IMMERSIVE = """
            {"cameras": [{"Name": "viewport"},
            \t{"Name": "v0", "Position": [0, 0, 1], "Rotation": [90, 0, 0], "Principle_point": [12, 8], %1$s},
            \t{"Name": "v1", "Position": [0.1, 0, 1], "Rotation": [90, 0, 0], "Principle_point": [13, 8], %1$s}]}
            """.formatted(LENS);

    private ClipFiles files;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        files = new ClipFiles(folder);
        ClipSpec.ViewFiles view =
                new ClipSpec.ViewFiles(files.textureFile(), files.y4m("d.y4m", "F25:1 Cmono", ClipFiles::depth));
        files.spec.views = List.of(view, view);
        files.spec.geometry = new Geometry(1.0, 4.0, null, null);
    }

    static Stream<List<String>> rigs() {
        String xml = "<P%d type_id=\"opencv-matrix\"><rows>3</rows><cols>4</cols><dt>d</dt><data>\n %s</data></P%1$d>";
        String json = "\"P%d\": {\"type_id\": \"opencv-matrix\", \"data\": [%s]}";
        String ini = "# oST version 5.0 parameters\n[image]\nwidth\n24\nheight\n16\n[narrow_stereo]\nprojection\n%s\n";
        String ros = "image_width: 24\nimage_height: 16\nprojection_matrix:";
        return Stream.of(
                List.of(KITTI),
                List.of("\uFEFFP0:\t" + LEFT + "\r\nP1: " + RIGHT + "\r\nTr: 1 2 3\r\n"),
                List.of("S_rect_00: 48 32\nP_rect_00: 80 0 24 0 0 80 16 0 0 0 1 0\n"
                        + "P_rect_01: 80 0 26 -8 0 80 16 0 0 0 1 0"),
                List.of(OPEN_CV),
                List.of("<?xml version=\"1.0\"?>\n<opencv_storage>" + xml.formatted(1, LEFT) + xml.formatted(2, RIGHT)
                        + "</opencv_storage>"),
                List.of("{" + json.formatted(1, commas(LEFT)) + ", " + json.formatted(2, commas(RIGHT)) + "}"),
                List.of(matrix(ros, LEFT), matrix(ros, RIGHT)),
                List.of(
                        "width: 24\nheight: 16\nP: [" + commas(LEFT) + "]\n---\nwidth: 24",
                        "p: [" + commas(RIGHT) + "]"),
                List.of(ini.formatted(LEFT) + ini.formatted(RIGHT)),
                List.of(IMMERSIVE));
    }

    @ParameterizedTest
    @MethodSource("rigs")
    void everyFormGivesTheSameCameras(List<String> texts) throws IOException {
        assertRig(cameras(texts.toArray(String[]::new)), 0.1, 1, 4);
    }

    @Test
    void immersiveVideoBringsItsRangeAndOthersNeedOne() throws IOException {
        files.spec.geometry = Geometry.UNSTATED;

        assertRig(cameras(IMMERSIVE), 0.1, 1, 4);
        assertThatThrownBy(() -> cameras(KITTI)).hasMessageContaining("--z-near and --z-far in metres");
    }

    @Test
    void metresBecomeTheUnitOfDistancesAndAnUnnamedUnitMustFit() throws IOException {
        files.spec.depthValues = new DepthValues.Distance();
        files.spec.depthUnit = DepthUnit.parse("cm");
        files.spec.geometry = new Geometry(20.0, 300.0, null, null);

        assertRig(cameras(KITTI), 10, 20, 300);
        assertThatThrownBy(() -> cameras(OPEN_CV)).hasMessageContaining("in cm as --baseline");
        files.spec.geometry = new Geometry(20.0, 300.0, null, 10.0);
        assertRig(cameras(OPEN_CV), 10, 20, 300);
    }

    @Test
    void disparitiesTakeTheOrderOfTheCameras() throws IOException {
        files.spec.depthValues = DepthValues.parse("disparity");
        files.spec.geometry = Geometry.UNSTATED;
        files.spec.cameraNumbers = List.of(3.0, 2.0);

        List<Camera> cameras = cameras(KITTI);

        assertThat(DepthGeometry.disparity(cameras.get(0), cameras.get(1), 255)).isCloseTo(255, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "KITTI | 13 -4 0 40 8 0 | 13 -4 0 40 8 2 | one stands above the other",
                "KITTI | 13 -4 0 40 8 | 13 -4 0 40 10 | different rows",
                "KITTI | 40 0 13 | 42 0 13 | focal lengths differ",
                "KITTI | 13 -4 | 13 0 | in one place",
                "KITTI | 40 0 13 | 40 2 13 | P_rect_03 is not the projection of a rectified camera",
                "KITTI | 13 -4 | 13,5 -4 | is not a number; write a decimal point",
                "KITTI | 13 -4 | 13 | P_rect_03 must have 12 numbers",
                "KITTI | 1.6e+01 | 30 | not 24x16; if they were only cropped, give --focal 40.0 and --baseline 0.1",
                "KITTI | P_rect_03 | P_rect_02 | P_rect_02 is given twice",
                "KITTI | P_rect | K | the views must be rectified first",
                "OPEN_CV | P2: | P2: ] | line 7: this is not YAML",
                "IMMERSIVE | 0.1, 0, 1], \"Rotation\": [90 | 0.1, 0, 1], \"Rotation\": [85 | turned 5.0 degrees apart",
                "IMMERSIVE | [90, | [0, | one stands ahead of the other",
                "IMMERSIVE | Perspective | Equirectangular | only perspective cameras",
                "IMMERSIVE | }]} | } | this is not JSON"
            })
    void aRefusalSaysWhy(String form, String sound, String faulty, String message) {
        String text = Map.of("KITTI", KITTI, "OPEN_CV", OPEN_CV, "IMMERSIVE", IMMERSIVE)
                .get(form);

        assertThatThrownBy(() -> cameras(text.replace(sound, faulty)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    private static void assertRig(List<Camera> cameras, double baseline, double near, double far) {
        assertThat(cameras)
                .usingRecursiveComparison()
                .withEqualsForType((one, other) -> Math.abs(one - other) < 1e-9, Double.class)
                .isEqualTo(List.of(new Camera(40, 0, 12, near, far), new Camera(40, baseline, 13, near, far)));
    }

    private List<Camera> cameras(String... texts) throws IOException {
        List<Path> paths = new ArrayList<>();
        for (String text : texts) {
            paths.add(Files.writeString(files.path("calibration" + paths.size()), text));
        }
        files.spec.cameraFiles = paths;
        try (Clip clip = FileClip.open(files.spec, files.notes::add)) {
            return clip.cameras();
        }
    }

    private static String matrix(String head, String numbers) {
        return head + "\n   rows: 3\n   cols: 4\n   data: [ " + commas(numbers) + " ]\n";
    }

    private static String commas(String numbers) {
        return numbers.replace(" ", ", ");
    }
}
