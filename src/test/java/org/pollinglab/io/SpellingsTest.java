package org.pollinglab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pollinglab.Scratch;
import org.pollinglab.model.PollingSystem;

/** YAML's and JSON's own ways to write a number, or nothing. */
class SpellingsTest {
    @TempDir
    Path directory;

    @Test
    void underscoresGroupDigitsOnlyInNumbers() {
        PollingSystem grouped = queue("name: 1_000, arrival: {mean: 10_000.500}, service: 1_000, buffer: 2_000");

        assertThat(grouped).isEqualTo(queue("name: '1_000', arrival: {mean: 10000.5}, service: 1000, buffer: 2000"));
        assertThat(grouped.queue(0).name()).isEqualTo("1_000");
    }

    @Test
    void nullIsAKeyThatIsLeftOut() {
        PollingSystem plain = queue("arrival: {rate: 0.5}, service: 1");

        assertThat(queue("arrival: {rate: 0.5, mean: null}, service: 1, buffer: ~, name: null"))
                .isEqualTo(plain);
        assertThat(queue("<<: {arrival: {rate: 0.5}, service: 1, buffer: 3}, buffer: null"))
                .isEqualTo(plain);
        String json = """
                {"queues": [{"arrival": {"rate": 0.5}, "service": 1, "buffer": null}], "route": null}""";
        assertThat(ModelFiles.read(Scratch.write(directory, "model.json", json)))
                .isEqualTo(plain);
    }

    @Test
    void aNeededKeyCannotBeNullAndABlankIsNoNull() {
        assertThatThrownBy(() -> queue("arrival: {rate: 0.5}, service: null"))
                .hasMessageContaining("service is missing");
        assertThatThrownBy(() -> queue("arrival: {rate: 0.5}, service: 1, buffer: "))
                .hasMessageContaining("found nothing");
    }

    @Test
    void aQueueThatIsNamedNullKeepsItsNameWhenWritten() {
        for (String name : new String[] {"null", "Null", "NULL", "~"}) {
            PollingSystem named = queue("name: '" + name + "', arrival: {rate: 0.5}, service: 1");

            assertThat(ModelFiles.read(Scratch.model(directory, "written.yaml", named))
                            .queue(0)
                            .name())
                    .isEqualTo(name);
        }
    }

    private PollingSystem queue(String keys) {
        return ModelFiles.read(Scratch.write(directory, "model.yaml", "queues: [{" + keys + "}]"));
    }
}
