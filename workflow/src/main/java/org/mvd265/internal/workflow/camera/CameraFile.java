package org.mvd265.internal.workflow.camera;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.mvd265.api.media.Camera;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.file.TextFile;

/**
 * HTM's camera file. A row holds a camera's number, its first and last frame, focal length, position, principal point,
 * ZNear and ZFar. The rows of virtual cameras lack the last two.
 */
public final class CameraFile implements CameraSet {
    private static final Pattern SPACES = Pattern.compile("\\s+");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
    private static final String COLUMNS =
            "camera, first frame, last frame, focal length, position, CShift, ZNear, ZFar";

    private record Row(int line, int first, int last, Camera camera) {}

    private final Object name;
    private final Map<Double, List<Row>> rows = new TreeMap<>();

    private CameraFile(Object name) {
        this.name = name;
    }

    public static CameraFile parse(Object name, String text) throws InputException {
        CameraFile file = new CameraFile(name);
        TextFile.forEachLine(name, text, file::addRow);
        if (file.rows.isEmpty()) {
            throw new InputException(name, "holds no camera; a row is: " + COLUMNS);
        }
        return file;
    }

    /** The text of a file for cameras that stand still, numbered from 0. */
    public static String format(List<Camera> cameras, int frames) {
        StringBuilder text = new StringBuilder("# " + COLUMNS + "\n");
        for (int number = 0; number < cameras.size(); number++) {
            Camera camera = cameras.get(number);
            text.append(number + " 0 " + (frames - 1) + " " + camera.focalLength() + " " + camera.position() + " "
                    + camera.principalPoint() + " " + camera.zNear() + " " + camera.zFar() + "\n");
        }
        return text.toString();
    }

    @Override
    public List<Double> numbers() {
        return List.copyOf(rows.keySet());
    }

    /** The cameras of the given numbers. Only their rows have to make sense. */
    public CameraTrack select(List<Double> numbers) throws InputException {
        List<NavigableMap<Integer, Row>> views = new ArrayList<>();
        for (double number : numbers) {
            views.add(timeline(number));
        }
        return new Track(numbers, views);
    }

    private void addRow(int line, String text) throws InputException {
        String[] words = SPACES.split(text, 10);
        double[] values = new double[8];
        for (int i = 0; i < Math.min(words.length, values.length); i++) {
            values[i] = number(line, words[i]);
        }
        if (words.length != 6 && words.length != 8) {
            String count = words.length > 8 ? "over 8" : Integer.toString(words.length);
            throw InputException.atLine(name, line, "has " + count + " values; a row is: " + COLUMNS);
        }
        if (values[1] < 0 || values[2] < values[1] || values[1] % 1 != 0 || values[2] % 1 != 0) {
            throw InputException.atLine(name, line, "the first and last frame must be whole numbers from 0, in order");
        }
        Camera camera = new Camera(values[3], values[4], values[5], values[6], values[7]);
        rows.computeIfAbsent(values[0] + 0.0, number -> new ArrayList<>())
                .add(new Row(line, (int) values[1], (int) values[2], camera));
    }

    private double number(int line, String word) throws InputException {
        double value = numberOrNaN(word);
        if (!Double.isFinite(value)) {
            throw InputException.atLine(name, line, noNumber(word));
        }
        return value;
    }

    static double numberOrNaN(String word) {
        String plain = word.replace('\u2212', '-');
        return NUMBER.matcher(plain).matches() ? Double.parseDouble(plain) : Double.NaN;
    }

    static String noNumber(String word) {
        return InputException.quote(word) + " is not a number"
                + (word.contains(",") ? "; write a decimal point, and spaces between values" : "");
    }

    private NavigableMap<Integer, Row> timeline(double number) throws InputException {
        List<Row> found = rows.get(number + 0.0);
        if (found == null) {
            String others =
                    rows.keySet().stream().limit(20).map(CameraFile::show).collect(Collectors.joining(", "));
            throw new InputException(name, "has no row for camera " + show(number) + "; it has " + others);
        }
        NavigableMap<Integer, Row> timeline = new TreeMap<>();
        for (Row row : found) {
            check(row);
            Map.Entry<Integer, Row> other = timeline.floorEntry(row.last);
            if (other != null && other.getValue().last >= row.first) {
                throw InputException.atLine(
                        name,
                        row.line,
                        "repeats frames of camera " + show(number) + " from line " + other.getValue().line);
            }
            timeline.put(row.first, row);
        }
        return timeline;
    }

    private void check(Row row) throws InputException {
        Camera camera = row.camera;
        if (camera.zNear() * camera.zFar() <= 0) {
            throw InputException.atLine(name, row.line, "needs a ZNear and a ZFar, both above 0 or both below");
        }
        if (camera.zNear() == camera.zFar()) {
            throw InputException.atLine(name, row.line, "ZNear equals ZFar, so depth values would mean nothing");
        }
        if (camera.focalLength() == 0) {
            throw InputException.atLine(name, row.line, "the focal length is 0");
        }
    }

    static String show(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    private final class Track implements CameraTrack {
        private final List<Double> numbers;
        private final List<NavigableMap<Integer, Row>> views;

        Track(List<Double> numbers, List<NavigableMap<Integer, Row>> views) {
            this.numbers = numbers;
            this.views = views;
        }

        @Override
        public List<Camera> at(int frame) throws InputException {
            List<Camera> cameras = new ArrayList<>();
            for (int view = 0; view < views.size(); view++) {
                cameras.add(row(view, frame).camera);
            }
            return cameras;
        }

        @Override
        public void require(int first, int last) throws InputException {
            for (int view = 0; view < views.size(); view++) {
                Row row = row(view, first);
                while (row.last < last) {
                    row = row(view, row.last + 1);
                }
            }
        }

        @Override
        public boolean moves(int first, int last) {
            return views.stream()
                    .anyMatch(timeline -> timeline.values().stream()
                                    .filter(row -> row.last >= first && row.first <= last)
                                    .map(Row::camera)
                                    .distinct()
                                    .count()
                            > 1);
        }

        private Row row(int view, int frame) throws InputException {
            NavigableMap<Integer, Row> timeline = views.get(view);
            Map.Entry<Integer, Row> before = timeline.floorEntry(frame);
            Row nearest = (before == null ? timeline.firstEntry() : before).getValue();
            if (before == null || nearest.last < frame) {
                throw InputException.atLine(
                        name,
                        nearest.line,
                        "camera " + show(numbers.get(view)) + " has no row for frame " + frame + "; this one covers "
                                + nearest.first + " to " + nearest.last);
            }
            return nearest;
        }
    }
}
