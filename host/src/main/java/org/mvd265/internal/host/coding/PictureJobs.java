package org.mvd265.internal.host.coding;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.mvd265.internal.host.schedule.Job;
import org.mvd265.internal.host.schedule.JobGraph;
import org.mvd265.internal.host.schedule.Stage;
import org.mvd265.internal.host.search.ctu.VectorLimits;

/**
 * The jobs of one picture: a wavefront of search jobs, a filter job per row, and one job that writes the slice.
 *
 * <p>Each row's segments start one CTU further left than those of the row above. The CTU above and to the right of a
 * segment's last one is then in the segment straight above, so rows follow each other closely.
 */
public final class PictureJobs {

    private final List<Job<Worker>> filters = new ArrayList<>();
    private final Job<Worker> last;
    private final boolean urgent;
    private final int segment;

    /**
     * What a picture waits for.
     *
     * @param references the pictures that it reads
     * @param first at most one job that comes before all of its own
     */
    public record Turn(List<PictureJobs> references, List<Job<Worker>> first, Haste haste) {}

    /** How much waits for a picture. Short jobs widen its wavefront, and long ones are less to schedule. */
    public enum Haste {
        /** Its jobs go first, too. */
        URGENT(1),
        USUAL(3),
        SLIGHT(10);

        /** The CTUs of a search job. */
        private final int segment;

        Haste(int segment) {
            this.segment = segment;
        }
    }

    /** Submits the jobs. */
    public PictureJobs(JobGraph<Worker> graph, PictureCoder coder, Turn turn, Consumer<Worker> write) {
        urgent = turn.haste == Haste.URGENT;
        segment = turn.haste.segment;
        List<Job<Worker>> above = turn.first;
        for (int row = 0; row < coder.rows; row++) {
            above = submitRow(graph, coder, row, above, turn.references);
            if (row > 0 && !coder.triesDeblocking) {
                submitFilter(graph, coder, above);
            }
        }
        if (coder.triesDeblocking) {
            above = List.of(graph.submit(Stage.FILTER, List.of(above.get(above.size() - 1)), coder::chooseDeblocking));
        }
        while (filters.size() < coder.rows) {
            submitFilter(graph, coder, above);
        }
        last = graph.submit(Stage.WRITE, List.of(finalUpTo(coder.rows)), write);
    }

    /** The job after which all samples are final. */
    public Job<Worker> finished() {
        return filters.get(filters.size() - 1);
    }

    public Job<Worker> last() {
        return last;
    }

    private Job<Worker> finalUpTo(int row) {
        return filters.get(Math.min(row, filters.size() - 1));
    }

    /** Returns the job of each CTU of the row. */
    private List<Job<Worker>> submitRow(
            JobGraph<Worker> graph,
            PictureCoder coder,
            int row,
            List<Job<Worker>> above,
            List<PictureJobs> references) {
        Stage stage = coder.picture.format.hasChroma() ? Stage.SEARCH : Stage.DEPTH_SEARCH;
        List<Job<Worker>> jobs = new ArrayList<>();
        while (jobs.size() < coder.columns) {
            int from = jobs.size();
            int to = Math.min(coder.columns, from + segment - (from + row) % segment);
            List<Job<Worker>> after = new ArrayList<>();
            if (from == 0) {
                references.forEach(reference -> after.add(reference.finalUpTo(row + VectorLimits.ROWS_BELOW)));
            } else {
                after.add(jobs.get(from - 1));
            }
            if (!above.isEmpty()) {
                after.add(above.get(Math.min(to, above.size() - 1)));
            }
            Job<Worker> job = graph.submit(stage, urgent, after, worker -> coder.search(worker, row, from, to));
            while (jobs.size() < to) {
                jobs.add(job);
            }
        }
        return jobs;
    }

    /** Intra prediction needs unfiltered samples, so a row is filtered once the row below it is searched. */
    private void submitFilter(JobGraph<Worker> graph, PictureCoder coder, List<Job<Worker>> below) {
        int row = filters.size();
        Job<Worker> searched = below.get(below.size() - 1);
        List<Job<Worker>> after = row == 0 ? List.of(searched) : List.of(searched, filters.get(row - 1));
        filters.add(graph.submit(Stage.FILTER, urgent, after, worker -> coder.filter(worker, row)));
    }
}
