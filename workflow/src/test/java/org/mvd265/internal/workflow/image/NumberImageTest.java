package org.mvd265.internal.workflow.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvd265.internal.workflow.file.InputException;

class NumberImageTest {
    private static final NumberImage FLOATS =
            new NumberImage(2, 2, NumberImage.FLOATS, new float[] {0.5f, Float.NaN, -3, 1e-3f});

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "P2\n2 2\n65535\n1 2\n3 1000\n",
                "P2\r\n# from a sensor\r\n2\t2\r\n1000\r\n1 2 3 1000",
                "P5 2 2 65535\n\0\1\0\2\0\3\3\350",
                "Pf\n2 2\n1.0\n@@\0\0Dz\0\0?\200\0\0@\0\0\0",
                "Pf\n2 2\n-0.003922\n\0\0@@\0\0zD\0\0\200?\0\0\0@",
            })
    void netpbmSamplesAreTakenAsStored(String file) throws IOException {
        assertThat(read(file.getBytes(ISO_8859_1)).values()).containsExactly(1, 2, 3, 1000);
    }

    @Test
    void binarySamplesAfterCrLfAreRefused() {
        assertThatThrownBy(() -> read("P5\r\n2 2\r\n65535\r\n\0\1\0\2\0\3\3\350".getBytes(ISO_8859_1)))
                .hasMessageContaining("CR LF");
    }

    @Test
    void npyMayHaveAnyTypeOrderAndSpareDimensions() throws IOException {
        assertThat(npy(">u2", "False", "1, 2, 2", "\0\1\0\2\0\3\3\350").values())
                .containsExactly(1, 2, 3, 1000);
        assertThat(npy("<f2", "True", "2, 2, 1", "\0<\0B\0@\320c").values()).containsExactly(1, 2, 3, 1000);
        assertThatThrownBy(() -> npy("|u1", "False", "2, 2, 2", "12345678")).hasMessageContaining("not one depth map");
        assertThatThrownBy(() -> npy("|O", "False", "2, 2", "1234")).hasMessageContaining("integers or floats");
    }

    @Test
    void whatIsWrittenIsReadBack() throws IOException {
        assertThat(read(Netpbm.write(FLOATS)).values()).isEqualTo(FLOATS.values());
        assertThat(read(Npy.write(FLOATS)).values()).isEqualTo(FLOATS.values());
    }

    @Test
    void aDamagedFileIsReadOrRefused() throws IOException {
        Random random = new Random(1);
        for (byte[] whole : new byte[][] {Netpbm.write(FLOATS), Npy.write(FLOATS)}) {
            for (int length = 0; length < whole.length; length++) {
                byte[] cut = Arrays.copyOf(whole, length);
                assertThatThrownBy(() -> read(cut)).isInstanceOf(InputException.class);
                byte[] changed = whole.clone();
                changed[length] = (byte) random.nextInt();
                try {
                    NumberImage image = read(changed);
                    assertThat(image.values()).hasSize(image.width() * image.height());
                } catch (InputException e) {
                    assertThat(e).hasMessageContaining("image");
                }
            }
        }
    }

    private NumberImage npy(String type, String byColumns, String shape, String data) throws IOException {
        String header = "{'descr': '" + type + "', 'fortran_order': " + byColumns + ", 'shape': (" + shape + "), }\n";
        return read((NpyHeader.MAGIC + "\1\0" + (char) header.length() + "\0" + header + data).getBytes(ISO_8859_1));
    }

    private NumberImage read(byte[] bytes) throws IOException {
        return NumberImage.read(Files.write(folder.resolve("image"), bytes));
    }
}
