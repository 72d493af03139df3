package org.pollinglab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.pollinglab.Scratch;

/** The scripts against an sbatch that only notes its jobs, which then run on a node whose locale is missing. */
@DisabledOnOs(OS.WINDOWS)
@Tag("long")
class ClusterScriptsTest {
    private static final String SBATCH = """
            echo "time=$SBATCH_TIMELIMIT memory=${SBATCH_MEM_PER_NODE:-} $*" >>submitted
            [[ -n ${REFUSES_MERGE:-} && $* == *--dependency* ]] && exit 1
            tasks=1
            while [[ $1 == --* ]]; do
              [[ $1 == --array=1-* ]] && tasks=${1#*1-}
              shift
            done
            for task in $(seq "$tasks"); do
              echo "SLURM_MEM_PER_NODE=2000 SLURM_ARRAY_TASK_ID=$task bash $(printf '%q ' "$@")" >>queued
            done
            echo 77
            """;

    /** This runs the classes under test in place of the jar. */
    private static final String POLLING =
            "LC_ALL=C.UTF-8 exec \"$REAL_JAVA\" -XX:TieredStopAtLevel=1 " + Main.class.getName() + " \"$@\"";

    private static final String JAVA = """
            while [ "$1" != -jar ]; do printf '%s ' "$1" >>java-options && shift; done
            shift 2
            exec "$REAL_JAVA" -XX:TieredStopAtLevel=1 org.pollinglab.cli.Main "$@"
            """;

    @TempDir
    Path directory;

    @BeforeEach
    void makeACheckout() {
        for (String script : List.of("cluster/submit", "cluster/shard.sbatch", "cluster/merge.sbatch")) {
            install(script, Scratch.read(Path.of(script)));
        }
        install("bin/sbatch", SBATCH);
        install("bin/java", JAVA);
        install("polling", POLLING);
        Scratch.write(directory, "target/polling.jar", "");
        Scratch.write(directory, "plan.yaml", "grid: {queues: [2, 3], load: 0.5}");
    }

    @Test
    void flagsReachTheJobsThatNeedThem() throws Exception {
        install("mine", "awk -F, 'NR == 1 {print \"case,queue,mine\"} NR > 1 {print $1 \",\" $2 \",1\"}'");

        shell("""
                plan=$(printf 'pl\\303\\244n.yaml')
                mv plan.yaml $plan
                export SBATCH_TIMELIMIT=1-02:30 JAVA_OPTS='-Dany=1 -Xmx3g'
                cluster/submit 2 5%a $plan --threads 4 --program=./mine && bash -e queued
                """).succeeded();

        assertThat(Scratch.read(directory.resolve("5%a/leaderboard.csv"))).contains(",mine,");
        assertThat(Scratch.read(directory.resolve("submitted")).lines())
                .hasSize(2)
                .allSatisfy(job -> assertThat(job)
                        .contains("time=1-02:30 memory=4096M", "--cpus-per-task=4", "/5%%a/shards/")
                        .doesNotContain("--time"));
        assertThat(Scratch.read(directory.resolve("java-options"))).isEqualTo("-Xmx1500m -Dany=1 -Xmx3g ".repeat(3));
    }

    @Test
    void theJobsNeedNoneOfTheOriginals() throws Exception {
        Scratch.write(directory, "own/plans/plan.yaml", "models:\n  - ../my models/a.yaml # the first\n");
        Scratch.write(directory, "own/my models/times.csv", "time\n1\n2\n3\n");
        Scratch.write(
                directory,
                "own/my models/a.yaml",
                "queues: [{arrival: {rate: 0.1}, service: {distribution: resample, file: times.csv, column: time}}]");

        shell("""
                cp "$PLUGIN" own
                cluster/submit 1 out --quick own/plans/plan.yaml --plugin own/AsIfPoisson.java && rm -r own && bash -e queued
                """).succeeded();

        assertThat(Scratch.read(directory.resolve("out/leaderboard.csv"))).contains("as-if-poisson");
    }

    @Test
    void aBadPlanOrFlagQueuesAndClearsNothing() throws Exception {
        Path earlier = Scratch.write(directory, "out/shards/1/journal.txt", "");
        Scratch.write(directory, "bad.yaml", "grid: {queues: 2, lod: 0.5}");

        shell("cluster/submit 2 out bad.yaml --overwrite").refused("'lod'");
        shell("cluster/submit 2 out plan.yaml --precison 1%").refused("did you mean --precision");

        assertThat(directory.resolve("submitted")).doesNotExist();
        assertThat(earlier).exists();
    }

    @Test
    void theArrayIsKnownEvenIfTheMergeIsRefused() throws Exception {
        Cli submit = shell("REFUSES_MERGE=yes cluster/submit 2 out plan.yaml");

        assertThat(submit.status()).isEqualTo(1);
        assertThat(submit.err()).contains("the merge was not queued, but array 77 was");
        assertThat(directory.resolve("out/shards/jobs")).hasContent("77");
    }

    private void install(String name, String script) {
        Scratch.write(directory, name, "#!/usr/bin/env bash\n" + script)
                .toFile()
                .setExecutable(true);
    }

    private Cli shell(String script) throws Exception {
        var shell = new ProcessBuilder("bash", "-c", script);
        shell.environment().keySet().removeIf(name -> name.matches("LC_ALL|JAVA_OPTS|SBATCH_.*"));
        shell.environment()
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
                        "PLUGIN",
                        Path.of("examples/plugin/src/main/java/example/AsIfPoisson.java")
                                .toAbsolutePath()
                                .toString()));
        Process process =
                shell.directory(directory.toFile()).redirectErrorStream(true).start();
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Cli(process.waitFor(), "", printed);
    }
}
