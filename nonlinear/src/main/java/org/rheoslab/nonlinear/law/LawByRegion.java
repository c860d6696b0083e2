package org.rheoslab.nonlinear.law;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** See {@link InhomogeneousLaw#byRegion}. */
record LawByRegion(ViscosityLaw elsewhere, List<String> regions, List<ViscosityLaw> laws) implements InhomogeneousLaw {
    @Override
    public double viscosity(double shearRate) {
        return elsewhere.viscosity(shearRate);
    }

    @Override
    public double derivative(double shearRate) {
        return elsewhere.derivative(shearRate);
    }

    @Override
    public ViscosityLaw withoutRegularization() {
        return map(ViscosityLaw::withoutRegularization);
    }

    @Override
    public ViscosityLaw at(double[] position) {
        return InhomogeneousLaw.localOf(elsewhere, position);
    }

    @Override
    public ViscosityLaw at(double[] position, int region) {
        return region < 0 ? at(position) : InhomogeneousLaw.localOf(laws.get(region), position);
    }

    @Override
    public InhomogeneousLaw map(UnaryOperator<ViscosityLaw> change) {
        UnaryOperator<ViscosityLaw> everywhere =
                law -> law instanceof InhomogeneousLaw varying ? varying.map(change) : change.apply(law);
        return new LawByRegion(
                everywhere.apply(elsewhere),
                regions,
                laws.stream().map(everywhere).toList());
    }

    @Override
    public String toString() {
        return IntStream.range(0, laws.size())
                        .mapToObj(i -> laws.get(i) + " in " + regions.get(i) + ", ")
                        .collect(Collectors.joining())
                + "elsewhere " + elsewhere;
    }
}
