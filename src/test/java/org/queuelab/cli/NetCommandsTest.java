package org.queuelab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetCommandsTest {
    private static final String NET = """
            {'kind': 'communication-net', 'centres': [{'name': 'Ash'}, {'name': 'Bay'}, {'name': 'Cove'}],
             'channels': [{'from': 'Ash', 'to': 'Bay', 'twoWay': true, 'capacity': 9}, {'from': 'Bay', 'to': 'Cove', 'twoWay': %s, 'capacity': 9}],
             'messageLength': {'type': 'exponential', 'mean': 1}, 'lengths': 'redrawn', 'traffic': {'total': 3%s}%s}""";

    @TempDir
    Path folder;

    private Path file(boolean twoWay, String traffic, String rest) throws IOException {
        return Files.writeString(
                folder.resolve("net.json"), NET.formatted(twoWay, traffic, rest).replace('\'', '"'));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "false | | | 2 | Cove Ash",
                "true | , 'matrix': [[0, 1], [1, 0]] | | 2 | Ash Bay Cove",
                "true | , 'matrix': [[0, 0, 1], [0, 0], [0, 0, 0]] | | 2 | Bay",
                "true | , 'matrix': [[0, 0, 1], [0, 0, 0], [0, 0, 0]] | , 'routing': 'table', 'routes': {'Ash': {'Cove': ['Bay']}, 'Bay': {'Cove': ['Ash']}} | 2 | Ash Bay Cove",
                "true | , 'matrix': [[0, 0, 1], [0, 0, 0], [0, 0, 0]] | , 'routing': 'table', 'routes': {'Ash': {'Cove': ['Cove']}} | 2 | Ash Cove channel",
                "true | | , 'capacity': {'total': 3.5, 'assignment': 'square-root'} | 4 | 4"
            })
    void aFaultNamesItsCentres(boolean twoWay, String traffic, String rest, int status, String words)
            throws IOException {
        Run run = Run.of("solve", file(twoWay, Objects.toString(traffic, ""), Objects.toString(rest, "")));
        assertThat(run.status()).as(run.err()).isEqualTo(status);
        assertThat(run.err()).contains(words.split(" "));
    }

    /** Each of the four channels carries 1, and gets 4.5 + 4.5 of the 36. */
    @Test
    void aDesignCanBeSavedAndSolved() throws IOException {
        Path better = folder.resolve("better.json");
        Run run = Run.of("design --improve capacities -o", better, file(true, "", ""));
        assertThat(run.out()).as(run.err()).contains("Square root", "0.16667");
        assertThat(Run.of("solve --measure responseTime", better).out()).contains("0.166667");
    }
}
