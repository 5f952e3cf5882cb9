package org.mvd265.internal.workflow.batch;

import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import org.mvd265.internal.gpu.opencl.DeviceException;
import org.mvd265.internal.workflow.console.Console;
import org.mvd265.internal.workflow.console.ProgressBar;
import org.mvd265.internal.workflow.console.Table;
import org.mvd265.internal.workflow.file.Csv;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.video.VideoReader;
import org.mvd265.internal.workflow.video.Y4mIndexes;

/** Takes a job file's jobs to their end. One that fails is reported, and the others go on. */
public final class Batch {
    private static final String FAILED = "failed";

    private record Outcome(String status, List<String> figures, String error) {}

    private final Runner runner;
    private final Console console;
    private final JobFile file;
    private final boolean replace;
    private final Map<String, Outcome> outcomes = Collections.synchronizedMap(new HashMap<>());
    private final Set<String> said = Collections.synchronizedSet(new HashSet<>());
    private final List<JobRun> pending = new ArrayList<>();

    /** Checks the job file, which must be right, and then every job's inputs and output, which fail only that job. */
    public Batch(Runner runner, Console console, boolean replace) throws InputException {
        this.runner = runner;
        this.console = console;
        this.replace = replace;
        file = JobFile.read(runner.storage(), runner.jobFile());
        Y4mIndexes indexes = new Y4mIndexes();
        for (BatchJob job : file.jobs()) {
            try {
                JobRun run = new JobRun(runner.storage(), job, indexes, null, this::say);
                if (run.isDone(replace)) {
                    outcomes.put(job.name(), new Outcome("skipped", run.figures(), ""));
                } else {
                    run.rehearse(this::say);
                    runner.admit(run);
                    pending.add(run);
                    outcomes.put(job.name(), new Outcome("to do", List.of(), ""));
                }
            } catch (IOException | IllegalArgumentException e) {
                List<String> figures = JobRun.figuresIfFinished(runner.storage(), job);
                if (figures == null) {
                    fail(job, e);
                } else {
                    outcomes.put(job.name(), new Outcome("skipped", figures, ""));
                }
            }
        }
    }

    /** Encodes what is not done, and writes summary.csv. */
    public void run() throws IOException, InterruptedException {
        boolean counted = pending.stream().allMatch(job -> job.format().frames() != VideoReader.UNKNOWN);
        long frames = counted
                ? pending.stream().mapToLong(job -> job.format().frames()).sum()
                : -1;
        ProgressBar bar = new ProgressBar(console, frames);
        ExecutorService threads = Executors.newFixedThreadPool(runner.parallelJobs());
        try {
            threads.invokeAll(pending.stream()
                    .map(job -> Executors.callable(() -> finish(job, bar)))
                    .toList());
        } finally {
            threads.shutdownNow();
            console.close();
        }
        byte[] csv = csv().getBytes(StandardCharsets.UTF_8);
        runner.storage().write(file.output().resolve("summary.csv"), out -> out.write(csv));
    }

    @SuppressWarnings("try")
    private void finish(JobRun job, ProgressBar bar) {
        AtomicInteger shown = new AtomicInteger();
        Runner.Progress progress = new Runner.Progress() {
            @Override
            public void framesDone(int count) {
                shown.addAndGet(count);
                bar.advance(count);
            }

            @Override
            public void message(String line) {
                say(line);
            }
        };
        String name = job.job().name();
        try (Closeable reserved = runner.reserve(job.job(), progress)) {
            // Another batch may have finished it since the check.
            boolean done = job.isDone(replace);
            if (!done) {
                runner.run(job, progress);
                console.message(name + ": done");
            }
            outcomes.put(name, new Outcome(done ? "skipped" : "done", job.figures(), ""));
        } catch (Exception | VirtualMachineError | LinkageError | AssertionError e) {
            fail(job.job(), e);
        }
        bar.advance(Math.max(0, job.format().frames() - shown.get()));
    }

    private void fail(BatchJob job, Throwable failure) {
        boolean worded = failure instanceof IOException
                || failure instanceof IllegalArgumentException
                || failure instanceof DeviceException;
        String error = (worded ? String.valueOf(failure.getMessage()) : failure.toString()).replaceAll("\\R", " ");
        console.message(job.name() + " failed: " + error);
        outcomes.put(job.name(), new Outcome(FAILED, List.of(), error));
    }

    private void say(String line) {
        if (said.add(line)) {
            console.message(line);
        }
    }

    public long failures() {
        return file.jobs().stream()
                .filter(job -> outcome(job).status.equals(FAILED))
                .count();
    }

    public void print(PrintWriter out) {
        Table table = new Table(2, "job", "status", "frames", "bytes", "kbit/s", "texture dB", "depth dB", "seconds");
        file.jobs().forEach(job -> table.add(row(job).toArray()));
        table.print(out);
    }

    private String csv() {
        List<String> headings = new ArrayList<>(List.of("job", "status", "error"));
        headings.addAll(2, Journal.FIGURES);
        StringBuilder csv = new StringBuilder(Csv.row(headings, "\n"));
        for (BatchJob job : file.jobs()) {
            List<String> row = row(job);
            row.add(outcome(job).error.isEmpty() ? "" : "error: " + outcome(job).error);
            csv.append(Csv.row(row, "\n"));
        }
        return csv.toString();
    }

    private List<String> row(BatchJob job) {
        Outcome outcome = outcome(job);
        List<String> row = new ArrayList<>(List.of(job.name(), outcome.status));
        row.addAll(outcome.figures.isEmpty() ? Collections.nCopies(Journal.FIGURES.size(), "") : outcome.figures);
        return row;
    }

    private Outcome outcome(BatchJob job) {
        return Objects.requireNonNull(outcomes.get(job.name()));
    }
}
