package org.rheoslab.flow.form;

import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.nonlinear.law.InhomogeneousLaw;
import org.rheoslab.nonlinear.law.ViscosityLaw;

/** The viscosity law at each point of a mesh: that of its region and position, with the shift. Immutable. */
public final class LocalLaws {
    private final ViscosityLaw law;
    private final @Nullable Shift shift;
    private final List<IntPredicate> regions;

    /**
     * Finds the law's regions in a mesh, or in one process's part of it.
     *
     * @throws InvalidInputException if the mesh lacks one
     */
    public LocalLaws(Mesh mesh, ViscosityLaw law, @Nullable Shift shift) {
        this.law = law;
        this.shift = shift;
        regions = law instanceof InhomogeneousLaw varying
                ? varying.regions().stream().map(mesh::region).toList()
                : List.of();
    }

    /** Returns the index of the first of the law's {@linkplain InhomogeneousLaw#regions regions} that holds a cell, or -1. */
    public int regionOf(int cell) {
        for (int region = 0; region < regions.size(); region++) {
            if (regions.get(region).test(cell)) {
                return region;
            }
        }
        return -1;
    }

    /** Returns the law at a position in a {@linkplain #regionOf region}, at a temperature, which is NaN if there is none. */
    public ViscosityLaw at(int region, double[] position, double temperature) {
        ViscosityLaw here = law instanceof InhomogeneousLaw varying ? varying.at(position, region) : law;
        return shift == null ? here : new Shifted(here, shift.factor(position, temperature));
    }

    @Override
    public String toString() {
        return "LocalLaws[law=" + law + (shift == null ? "" : ", shifted") + "]";
    }

    /** The law {@code a mu(a g)}. It has the stresses of {@code mu} at other shear rates, and so its yield stress. */
    private record Shifted(ViscosityLaw law, double factor) implements ViscosityLaw {
        @Override
        public double viscosity(double shearRate) {
            return factor * law.viscosity(factor * shearRate);
        }

        @Override
        public double derivative(double shearRate) {
            return factor * factor * law.derivative(factor * shearRate);
        }

        @Override
        public double limitViscosity() {
            return factor * law.limitViscosity();
        }

        @Override
        public double regularization() {
            return law.regularization() / factor;
        }

        @Override
        public double yieldStress() {
            return law.yieldStress();
        }

        @Override
        public ViscosityLaw withoutRegularization() {
            return new Shifted(law.withoutRegularization(), factor);
        }
    }
}
