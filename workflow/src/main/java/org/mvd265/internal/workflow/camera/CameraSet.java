package org.mvd265.internal.workflow.camera;

import java.nio.file.Path;
import java.util.List;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.file.Limits;
import org.mvd265.internal.workflow.file.Storage;
import org.mvd265.internal.workflow.file.TextFile;

/** The numbered cameras that a user's files describe. */
public sealed interface CameraSet permits CameraFile, Calibration {
    /** HTM's file, or the files of a calibration. The kind is told from the text. */
    static CameraSet read(Storage storage, List<Path> files) throws InputException {
        Calibration calibration = new Calibration(files.get(0));
        for (Path file : files) {
            String text = TextFile.read(storage, file, Limits.MAX_CAMERA_FILE_BYTES);
            if (CalibrationFile.isOne(text)) {
                CalibrationFile.read(file, text, calibration);
            } else if (files.size() == 1) {
                return CameraFile.parse(file, text);
            } else {
                throw new InputException(file, "is no calibration, and HTM's camera file must be the only one");
            }
        }
        return calibration;
    }

    /** Ascending. */
    List<Double> numbers();
}
