package org.mvd265.internal.cluster.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.mvd265.internal.cli.main.Main;

/** The built jar on real Spark processes, all on the loopback address. */
@Timeout(400)
class SparkIT {
    private static final Path TARGET = Path.of("target").toAbsolutePath();
    private static final String JAR = TARGET.resolve("mvd265-spark.jar").toString();
    private static final String SPARK_JARS = TARGET.resolve("spark/jars") + "/*";
    private static final List<String> STREAMS =
            List.of("pair_qp-25.bit", "pair_qp-35.bit", "stereo.mov", "proposed.bit");
    private static final String JOBS = """
            version: 1
            output: %s
            defaults: {preset: ultrafast, chunk-frames: 4, hash: md5}
            jobs:
              - name: pair
                views: [[texture_0.y4m, depth_0.y4m], [texture_1.y4m, depth_1.y4m]]
                cameras: cameras.cfg
                camera-numbers: [0, 1]
                sweep: {qp: [25, 35]}
              - {name: stereo, views: [[texture_0.y4m], [texture_1.y4m]], skip: 3, container: mov, audio: tone.mov}
              - {name: hdr, views: [[texture_0.y4m], [texture_1.y4m]], bit-depth: 10, transfer: pq, max-cll: "900,300"}
              - {name: proposed, views: [[texture_0.y4m, depth_0.y4m]], preset: gpu, frames: 8}
            """;

    @TempDir
    static Path folder;

    private final List<Process> processes = new ArrayList<>();

    @BeforeAll
    static void encodeWithoutSpark() throws Exception {
        for (String output : List.of("plain", "local", "standalone")) {
            Files.writeString(folder.resolve(output + ".yaml"), JOBS.formatted(output));
        }
        mvd265("demo --backend scalar --preset ultrafast --size 32x24 --views 2 --frames 22 --source", folder);
        Process sound = new ProcessBuilder("ffmpeg -nostdin -v error -f lavfi -i sine -t 1 tone.mov".split(" "))
                .directory(folder.toFile())
                .start();
        assertThat(sound.waitFor()).isZero();
        mvd265("batch --backend scalar", folder.resolve("plain.yaml"));
    }

    @AfterEach
    void stopProcesses() {
        for (Process process : processes) {
            List<ProcessHandle> children = process.descendants().toList();
            process.destroyForcibly().onExit().join();
            children.forEach(ProcessHandle::destroyForcibly);
        }
    }

    /** A mount table stands in for HDFS: no path of the job is a path of this machine. */
    @Test
    void aLocalMasterGivesTheSameBytesThroughHadoopsFileSystems() throws Exception {
        Process driver = java(
                "local",
                "-Dspark.hadoop.fs.viewfs.mounttable.test.link./mounted=" + folder.toUri(),
                "-Dspark.hadoop.fs.file.impl=org.apache.hadoop.fs.RawLocalFileSystem",
                "-cp",
                JAR + File.pathSeparator + SPARK_JARS,
                Driver.class.getName(),
                "batch",
                "viewfs://test/mounted/local.yaml",
                "--spark",
                "local[2]");
        assertSameStreams(driver, "local");
    }

    @Test
    void aStandaloneClusterGivesTheSameBytesThoughAnExecutorIsKilled() throws Exception {
        String port = freePort();
        String master = "spark://127.0.0.1:" + port;
        daemon("master", "master.Master", "--port", port);
        awaitListening(Integer.parseInt(port));
        List<Process> workers = new ArrayList<>();
        for (String name : List.of("worker1", "worker2")) {
            workers.add(daemon(
                    name,
                    "worker.Worker",
                    "-c",
                    "1",
                    "-m",
                    "1g",
                    "-d",
                    folder.resolve(name).toString(),
                    master));
        }
        Process driver = java(
                "standalone",
                "-cp",
                SPARK_JARS,
                "org.apache.spark.deploy.SparkSubmit",
                "--master",
                master,
                "--conf",
                "spark.log.level=INFO",
                JAR,
                "batch",
                folder.resolve("standalone.yaml").toString(),
                "--spark");
        // Once a task has ended, the executors are at work and most chunks are still to do.
        while (!log("standalone").contains("Finished task")) {
            assertThat(driver.isAlive()).as(log("standalone")).isTrue();
            Thread.sleep(10);
        }
        workers.stream().flatMap(Process::children).findFirst().orElseThrow().destroyForcibly();
        assertSameStreams(driver, "standalone");
        assertThat(log("standalone")).contains("Lost executor").doesNotContain("with the flags for JDK", "scalar code");
    }

    private static void assertSameStreams(Process driver, String output) throws Exception {
        assertThat(driver.waitFor()).as(log(output)).isZero();
        for (String stream : STREAMS) {
            assertThat(folder.resolve(output).resolve(stream))
                    .hasSameBinaryContentAs(folder.resolve("plain").resolve(stream));
        }
        assertThat(folder.resolve(output).toFile().list())
                .containsExactlyInAnyOrder(folder.resolve("plain").toFile().list());
    }

    private Process daemon(String name, String type, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of("-Dspark.master.rest.enabled=false", "-cp", SPARK_JARS));
        command.addAll(List.of("org.apache.spark.deploy." + type, "--host", "127.0.0.1", "--webui-port", "0"));
        command.addAll(List.of(arguments));
        return java(name, command.toArray(String[]::new));
    }

    private Process java(String name, String... arguments) throws IOException {
        String home = System.getProperty("java.home");
        List<String> command =
                new ArrayList<>(List.of(home + "/bin/java", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
        command.addAll(Files.readAllLines(Path.of("src/main/spark.options")).stream()
                .filter(line -> line.startsWith("--"))
                .toList());

        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(name + ".log").toFile());
        builder.environment()
                .putAll(Map.of(
                        "JAVA_HOME",
                        home,
                        "SPARK_HOME",
                        TARGET.resolve("spark").toString(),
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "SPARK_LOCAL_IP",
                        "127.0.0.1",
                        "SPARK_LOCAL_HOSTNAME",
                        "127.0.0.1",
                        "SPARK_LOCAL_DIRS",
                        folder.toString()));
        processes.add(builder.start());
        return processes.get(processes.size() - 1);
    }

    private static String log(String name) throws IOException {
        return new String(Files.readAllBytes(folder.resolve(name + ".log")), StandardCharsets.UTF_8);
    }

    private static String freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return Integer.toString(socket.getLocalPort());
        }
    }

    private void awaitListening(int port) throws Exception {
        while (!log("master").contains("Starting Spark master at spark://127.0.0.1:" + port)) {
            assertThat(processes.get(0).isAlive()).as(log("master")).isTrue();
            Thread.sleep(100);
        }
    }

    private static void mvd265(String words, Path last) {
        StringWriter text = new StringWriter();
        String[] arguments = Stream.concat(Stream.of(words.split(" ")), Stream.of(last.toString()))
                .toArray(String[]::new);
        assertThat(Main.run(new PrintWriter(text), new PrintWriter(text), arguments))
                .as(text.toString())
                .isZero();
    }
}
