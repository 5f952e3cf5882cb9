package org.mvd265.internal.workflow.video;

import com.drew.imaging.ImageMetadataReader;
import com.drew.imaging.ImageProcessingException;
import com.drew.metadata.exif.ExifIFD0Directory;
import java.io.IOException;
import java.nio.file.Path;
import org.mvd265.internal.workflow.mp4.Margins;
import org.mvd265.internal.workflow.mp4.Orientation;

/** Reads the tags that cameras put into images. */
final class Exif {
    private Exif() {}

    /** Viewers show an image as it is stored if it has no such tags, or damaged ones. */
    static Framing framing(Path image) {
        try {
            ExifIFD0Directory tags =
                    ImageMetadataReader.readMetadata(image.toFile()).getFirstDirectoryOfType(ExifIFD0Directory.class);
            Integer value = tags == null ? null : tags.getInteger(ExifIFD0Directory.TAG_ORIENTATION);
            return value == null ? Framing.NONE : new Framing(Margins.NONE, Orientation.ofExif(value));
        } catch (ImageProcessingException | IOException | RuntimeException e) {
            return Framing.NONE;
        }
    }
}
