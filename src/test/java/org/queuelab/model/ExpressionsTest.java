package org.queuelab.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExpressionsTest {
    private static final Map<String, Double> VALUES = Map.of("a", 2.0, "b", 3.0, "λ", 0.5, "e", 10.0, "min", 7.0);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a + b * 2        | 8
            -a^2             | -4
            2^3^2            | 512
            a^-1             | 0.5
            1e3 * λ          | 500
            e                | 10
            min(min, b)      | 3
            round(2.5) + ln(exp(1)) | 4
            1 - 0.9 - 0.1    | 0
            .5               | 0.5
            007              | 7
            """)
    void arithmeticFollowsTheUsualRules(String text, double value) {
        assertThat(Expressions.evaluate(new Quantity(text), VALUES)).isCloseTo(value, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ab",
                "2 a",
                "2a",
                "1 2",
                "1,5",
                "1.2.3",
                "(1",
                "1)",
                "1 +",
                "sqrt(-1)",
                "1/0",
                "1e999",
                "max(1)",
                "foo(1)",
                "()",
                "",
                "5%",
                "1, 2"
            })
    void whatIsNotClearlyANumberIsRefused(String text) {
        assertThatThrownBy(() -> Expressions.evaluate(new Quantity(text), VALUES))
                .isInstanceOf(BadInput.class);
    }

    @Test
    void renamingTouchesOnlyWholeNames() {
        assertThat(Expressions.rename(new Quantity("e + 1e3 + ee + exp(e)"), name -> name.equals("e") ? "x" : name)
                        .text())
                .isEqualTo("x + 1e3 + ee + exp(x)");
    }
}
