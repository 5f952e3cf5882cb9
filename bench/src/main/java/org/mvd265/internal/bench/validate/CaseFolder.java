package org.mvd265.internal.bench.validate;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.mvd265.internal.bench.common.Json;
import org.mvd265.internal.workflow.file.Outputs;

/** Where the cases that show mismatches are saved, each under a new name. */
public record CaseFolder(Path folder) {
    public static CaseFolder temporary() {
        return new CaseFolder(Path.of(System.getProperty("java.io.tmpdir")));
    }

    /** Returns the mismatch's message with how to replay the case, or why it could not be saved. */
    String save(Mismatch mismatch, KernelCase smallCase) {
        String unique = HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextInt());
        Path file = folder.resolve("mvd265-" + smallCase.kernel() + "-" + unique + ".json");
        try (Outputs outputs = new Outputs(List.of(), false)) {
            Json.write(outputs.create(file), KernelCase.FORMAT, smallCase);
            outputs.commit();
            return mismatch.message() + "; replay it with: mvd265 validate --replay " + file;
        } catch (IOException e) {
            return mismatch.message() + "; the case could not be saved: " + e.getMessage();
        }
    }
}
