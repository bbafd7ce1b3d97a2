package org.queuelab.figure.diagram;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.queuelab.Fixtures;
import org.queuelab.file.ModelFile;
import org.queuelab.model.Model;
import org.queuelab.model.Point;
import org.queuelab.model.network.Evaluator;

class DiagramTest {
    static Stream<Model> models() throws IOException {
        return Stream.concat(
                ModelFile.examples().stream(),
                Files.list(Path.of("src/test/resources/cases/models")).map(ModelFile::open));
    }

    private static Diagram diagram(Model model) {
        return Diagram.of(Layout.complete(model), new Evaluator(model), null);
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("models")
    void linksAreSquareAndGoRoundSymbolsAndTexts(Model model) {
        Diagram diagram = diagram(model);
        List<Box> obstacles = diagram.nodes().stream()
                .flatMap(node -> node.obstacles().stream())
                .toList();

        assertThat(diagram.routes()).hasSameSizeAs(model.links());
        assertThat(diagram.routes().values().stream().flatMap(route -> route.stretches().stream()))
                .allSatisfy(stretch -> {
                    assertThat(Math.min(stretch.width(), stretch.height())).isZero();
                    assertThat(obstacles).noneMatch(stretch::overlaps);
                });
    }

    @Test
    void nodesOnTopOfEachOtherStillGetTheirLinks() {
        Random random = new Random(3);
        for (int round = 0; round < 200; round++) {
            Model clinic = Fixtures.clinic();
            Model heap = clinic.withNodes(clinic.nodes().stream()
                    .map(node ->
                            node.drawn(new Point(2 * random.nextInt(70), 10 * random.nextInt(3)), random.nextBoolean()))
                    .toList());
            assertThat(diagram(heap).routes().values())
                    .hasSize(6)
                    .allSatisfy(route ->
                            assertThat(route.path() + route.arrowhead()).doesNotContain("NaN"));
        }
    }

    @Test
    void theClinicsLinksAreLabelledWithTheirShares() {
        Model clinic = Fixtures.clinic();
        assertThat(IntStream.range(0, 6).mapToObj(link -> Labels.ofLink(clinic, new Evaluator(clinic), link)))
                .containsExactly("", "0.7", "0.3", "0.2", "0.8", "");
    }
}
