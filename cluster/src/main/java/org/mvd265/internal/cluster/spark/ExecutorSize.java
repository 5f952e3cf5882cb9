package org.mvd265.internal.cluster.spark;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;

/**
 * Fits Spark's cores and memory to the heap that a task needs. Left alone, a standalone executor takes all of a
 * worker's cores, and runs a task on each in a heap of 1 GiB. What the user has set is kept.
 */
final class ExecutorSize {
    private static final String TASK_CPUS = "spark.task.cpus";
    private static final String CORES = "spark.executor.cores";
    private static final String MEMORY = "spark.executor.memory";
    private static final Pattern LOCAL = Pattern.compile("local(?:\\[\\s*(\\d+|\\*)\\s*(?:,.*)?])?");
    /** What Spark itself keeps of a heap. */
    private static final int SPARK_MIB = 300;

    private static final int LEAST_MIB = 1024;
    /** Few machines have less memory for a core, so tasks that get a core for each share leave none idle. */
    private static final int MIB_PER_CORE = 2048;
    /** The most that YARN grants by default. */
    private static final int MOST_DEFAULT_CPUS = 4;

    private final SparkConf conf;
    private final long ownHeapMib;
    /** Of a local master, whose tasks run in this JVM; else 0. */
    private final int localCores;

    ExecutorSize(SparkConf conf, long ownHeapMib) {
        this.conf = conf;
        this.ownHeapMib = ownHeapMib;
        Matcher local = LOCAL.matcher(conf.get("spark.master"));
        String count = !local.matches() ? "0" : local.group(1) == null ? "1" : local.group(1);
        localCores = count.equals("*") ? Runtime.getRuntime().availableProcessors() : Integer.parseInt(count);
    }

    /** Throws an IllegalArgumentException if no defaults can make room for tasks of this size. */
    void check(long taskMib) {
        if (!isHeapGiven()) {
            return;
        }
        int cpus = taskCpus(taskMib);
        int tasks = tasksAtOnce(cores(cpus), cpus);
        if (tasks > tasksThatFit(taskMib)) {
            String setting = localCores > 0 ? "--driver-memory (or -Xmx in MVD265_JAVA_OPTS)" : MEMORY;
            throw new IllegalArgumentException("a task needs about " + taskMib + " MiB, and "
                    + (tasks == 1 ? "Spark " + SPARK_MIB : tasks + " would run at once")
                    + ", in a heap of " + heapMib() + " MiB; raise " + setting + " to "
                    + (tasks * taskMib + SPARK_MIB) + "m" + (tasks == 1 ? "" : ", or raise " + TASK_CPUS));
        }
    }

    /** Sets whatever the user has left open. */
    void settle(long taskMib) {
        int cpus = taskCpus(taskMib);
        int cores = cores(cpus);
        conf.set(TASK_CPUS, Integer.toString(cpus));
        if (localCores == 0) {
            conf.set(CORES, Integer.toString(cores));
            conf.setIfMissing(MEMORY, Math.max(LEAST_MIB, tasksAtOnce(cores, cpus) * taskMib + SPARK_MIB) + "m");
        }
    }

    /** Once it is settled. */
    String describe() {
        return CORES + "=" + conf.get(CORES, "") + " and " + MEMORY + "=" + conf.get(MEMORY, "");
    }

    boolean isLocal() {
        return localCores > 0;
    }

    /** A task uses all the cores that it gets, so fewer and wider tasks lose little. */
    private int taskCpus(long taskMib) {
        if (conf.contains(TASK_CPUS)) {
            return Math.max(1, conf.getInt(TASK_CPUS, 1));
        }
        int cores = localCores > 0 ? localCores : conf.getInt(CORES, 0);
        int byMemory = (int) Math.min(MOST_DEFAULT_CPUS, (taskMib + MIB_PER_CORE - 1) / MIB_PER_CORE);
        if (cores <= 0) {
            return byMemory;
        }
        long tasks = isHeapGiven() ? tasksThatFit(taskMib) : cores / byMemory;
        int cpus = 1;
        while (cpus < cores && tasksAtOnce(cores, cpus) > tasks) {
            cpus++;
        }
        // The cores that are left over would be idle.
        return cores / (cores / cpus);
    }

    /** An executor runs one task, or one for each share of its GPUs. A worker starts as many as it has room for. */
    private int cores(int taskCpus) {
        return localCores > 0 ? localCores : conf.getInt(CORES, taskCpus * Math.max(1, gpuShares()));
    }

    private int tasksAtOnce(int cores, int taskCpus) {
        int byCores = Math.max(1, cores / taskCpus);
        return gpuShares() > 0 ? Math.min(byCores, gpuShares()) : byCores;
    }

    private int gpuShares() {
        double perTask = conf.getDouble("spark.task.resource.gpu.amount", 0);
        return perTask > 0 ? (int) (conf.getDouble("spark.executor.resource.gpu.amount", 0) / perTask) : 0;
    }

    private long tasksThatFit(long taskMib) {
        return (heapMib() - SPARK_MIB) / taskMib;
    }

    private boolean isHeapGiven() {
        return localCores > 0 || conf.contains(MEMORY);
    }

    private long heapMib() {
        return localCores > 0 ? ownHeapMib : conf.getSizeAsMb(MEMORY);
    }
}
