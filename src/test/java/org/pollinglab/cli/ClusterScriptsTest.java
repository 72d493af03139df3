package org.pollinglab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.pollinglab.Scratch;

/** The scripts against an sbatch that runs each job at once, on a node whose locale is missing. */
@DisabledOnOs(OS.WINDOWS)
class ClusterScriptsTest {
    private static final String SBATCH = """
            #!/usr/bin/env bash
            echo "$*" >>submitted
            tasks=1
            while [[ $1 == --* ]]; do
              [[ $1 == --array=1-* ]] && tasks=${1#*1-}
              shift
            done
            for task in $(seq "$tasks"); do SLURM_ARRAY_TASK_ID=$task bash "$@" >&2 || exit 1; done
            echo 1
            """;

    @TempDir
    Path directory;

    @Test
    @Tag("long")
    void threadsAndProgramsReachTheJobsThatNeedThem() throws Exception {
        Scratch.write(directory, "bin/sbatch", SBATCH).toFile().setExecutable(true);
        // This java runs the classes under test in place of the jar.
        Scratch.write(
                        directory,
                        "bin/java",
                        "#!/usr/bin/env bash\nshift 3\nexec \"$REAL_JAVA\" -XX:TieredStopAtLevel=1 "
                                + Main.class.getName() + " \"$@\"")
                .toFile()
                .setExecutable(true);
        Scratch.write(directory, "out/shards/polling.jar", "");
        String script =
                "plan=$(printf 'pl\\303\\244n.yaml'); echo 'grid: {queues: [2, 3], load: 0.5}' >$plan; \"$0\" 2 out $plan --threads 4 --program=\"$1\"";
        var submit = new ProcessBuilder(
                "bash",
                "-c",
                script,
                Path.of("cluster/submit").toAbsolutePath().toString(),
                "awk -F, 'NR == 1 {print \"case,queue,mine\"} NR > 1 {print $1 \",\" $2 \",1\"}'");
        submit.environment().remove("LC_ALL");
        submit.environment()
                .putAll(Map.of(
                        "PATH",
                        directory.resolve("bin") + ":" + System.getenv("PATH"),
                        "JAVA_HOME",
                        "",
                        "REAL_JAVA",
                        System.getProperty("java.home") + "/bin/java",
                        "CLASSPATH",
                        System.getProperty("java.class.path"),
                        "LANG",
                        "xx_XX.UTF-8",
                        "SBATCH_TIMELIMIT",
                        "1-02:30"));

        Process process =
                submit.directory(directory.toFile()).redirectErrorStream(true).start();
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8);

        assertThat(process.waitFor()).as(printed).isZero();
        assertThat(Scratch.read(directory.resolve("out/leaderboard.csv"))).contains(",mine,");
        assertThat(Scratch.read(directory.resolve("submitted")))
                .contains("--time=1590 --cpus-per-task=4", "--time=3180 --time-min=1590");
    }
}
