package org.queuelab.distribution;

import java.util.List;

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
            PhaseType.FAMILY,
            Mmpp.FAMILY,
            Observed.EMPIRICAL,
            Observed.TRACE);

    /** Those for the size of a batch. */
    public static final List<Family> COUNTS =
            List.of(Count.FIXED, Count.GEOMETRIC, Count.FROM_ZERO, Count.POISSON, Count.BERNOULLI, Count.GIVEN);

    private Families() {}
}
