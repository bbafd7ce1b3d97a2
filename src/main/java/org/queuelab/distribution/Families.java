package org.queuelab.distribution;

import java.util.List;
import java.util.Set;

/** All families. The lists are apart from {@link Family}, which each family needs in order to be made. */
public final class Families {
    public static final List<Family> ALL = List.of(
            Exponential.BY_MEAN,
            Exponential.BY_RATE,
            Constant.FAMILY,
            GammaLaw.ERLANG,
            Uniform.FAMILY,
            GammaLaw.FAMILY,
            Lognormal.FAMILY,
            Weibull.FAMILY,
            Pareto.FAMILY,
            PositiveNormal.FAMILY,
            Geometric.FROM_ONE,
            Geometric.FROM_ZERO,
            Hyperexponential.BALANCED,
            Hyperexponential.BY_BRANCHES,
            PhaseType.COXIAN,
            PhaseType.FAMILY,
            MarkovArrivals.MMPP,
            MarkovArrivals.MAP,
            Observed.EMPIRICAL,
            Observed.TRACE);

    /** Those for the size of a batch. */
    public static final List<Family> COUNTS =
            List.of(Count.FIXED, Count.GEOMETRIC, Count.FROM_ZERO, Count.POISSON, Count.BERNOULLI, Count.GIVEN);

    private Families() {}

    /** The one of a type that has just these keys. */
    public static Family of(String type, Set<String> keys) {
        return ALL.stream()
                .filter(family -> family.type().equals(type)
                        && family.keys().size() == keys.size()
                        && family.keys().stream().allMatch(key -> keys.contains(key.name())))
                .findFirst()
                .orElseThrow();
    }
}
