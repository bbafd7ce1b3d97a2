package org.queuelab.figure;

import java.util.List;
import java.util.stream.Collectors;

/** Makes text safe to set in LaTeX. */
final class Latex {
    private static final String GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ∞≤≥×·±→";
    private static final List<String> COMMANDS = List.of(
            ("alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon"
                            + " varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega infty leq geq times cdot pm rightarrow")
                    .split(" ", -1));

    private Latex() {}

    static String text(String plain) {
        return plain.codePoints().mapToObj(Latex::letter).collect(Collectors.joining());
    }

    private static String letter(int code) {
        int known = GREEK.indexOf(code == 'µ' ? 'μ' : code);
        if (known >= 0) {
            return "$\\" + COMMANDS.get(known) + "$";
        }
        return switch (code) {
            case '#', '$', '%', '&', '_', '{', '}' -> "\\" + (char) code;
            case '\\' -> "\\textbackslash{}";
            case '~' -> "\\textasciitilde{}";
            case '^' -> "\\textasciicircum{}";
            case '<', '>', '|' -> "$" + (char) code + "$";
            case '−' -> "$-$";
            case '²' -> "$^2$";
            default -> Character.isISOControl(code) ? " " : Character.toString(code);
        };
    }
}
