package org.rheoslab.flow.discrete;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;
import org.rheoslab.core.math.Quadrature;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.space.PointEvaluator;
import org.rheoslab.fem.space.Space;
import org.rheoslab.nonlinear.law.PDelta;

/**
 * The paper's spatial Jacobian between no-slip walls, with lagged weights, assembled shape function by shape function.
 * It shares no code with the kernels: it finds a neighbour's quadrature points by their positions.
 */
final class AssembledJacobian {
    final double[][] mass;
    final double[][] matrix;

    private final Space space;
    private final int d;
    private final double[] state;
    private final Discretization choices;
    private final Quadrature gauss;

    AssembledJacobian(Space space, double[] state, Discretization choices) {
        this.space = space;
        this.state = state;
        this.choices = choices;
        Mesh mesh = space.mesh();
        d = mesh.dimension();
        gauss = Quadrature.gauss(space.element().degree() + 1);
        mass = new double[space.size()][space.size()];
        matrix = new double[space.size()][space.size()];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int q = 0; q < space.nodesPerCell(); q++) {
                addVolume(new Sample(cell, -1, q));
            }
            for (int face = 0; face < 2 * d; face++) {
                Sample[] samples = onFace(cell, face);
                double size = Arrays.stream(samples)
                        .mapToDouble(sample -> sample.weight)
                        .sum();
                for (Sample sample : samples) {
                    if (mesh.neighbor(cell, face) < 0) {
                        addWall(sample);
                    } else if (mesh.neighbor(cell, face) > cell) {
                        addCip(
                                sample,
                                onFace(mesh.neighbor(cell, face), mesh.neighborFace(cell, face)),
                                d == 2 ? size * size : size);
                    }
                }
            }
        }
    }

    private void addVolume(Sample at) {
        for (Shape trial : at.shapes) {
            double[][] stress = tangent(at.strain, trial.gradient);
            for (Shape test : at.shapes) {
                double sum = -trial.pressure * test.divergence() - test.pressure * trial.divergence();
                for (int i = 0; i < d; i++) {
                    for (int j = 0; j < d; j++) {
                        double convected = trial.value[i] * at.velocity[j] + at.velocity[i] * trial.value[j];
                        sum += (stress[i][j] - Samples.DENSITY * convected) * test.gradient[i][j];
                    }
                }
                matrix[test.dof][trial.dof] += at.weight * sum;
                mass[test.dof][trial.dof] += at.weight * dot(trial.value, test.value);
            }
        }
    }

    private void addWall(Sample at) {
        double[] n = at.normal;
        double flow = dot(at.velocity, n);
        double overH = at.areaElement / at.point.determinant();
        double[][] rest = new double[d][d];
        double etaAtRest = 2 * Samples.LAW.viscosity(0);
        for (Shape trial : at.shapes) {
            double[] traction = times(tangent(at.strain, trial.gradient), n);
            for (Shape test : at.shapes) {
                double trialFlow = dot(trial.value, n);
                double testFlow = dot(test.value, n);
                double convection =
                        Math.max(flow, 0) * dot(trial.value, test.value) + trialFlow * dot(at.velocity, test.value);
                double consistency = trial.pressure * testFlow - dot(traction, test.value);
                double symmetry = test.pressure * trialFlow - dot(times(tangent(rest, test.gradient), n), trial.value);
                double penalty = choices.penalty() * etaAtRest * dot(trial.value, test.value)
                        + choices.normalPenalty() * trialFlow * testFlow;
                matrix[test.dof][trial.dof] +=
                        at.weight * (Samples.DENSITY * convection + consistency + symmetry + overH * penalty);
            }
        }
    }

    private void addCip(Sample at, Sample[] candidates, double sizeSquared) {
        Sample other = Arrays.stream(candidates)
                .filter(sample -> MathArrays.distance(sample.point.position(), at.point.position()) < 1e-10)
                .findFirst()
                .orElseThrow();
        double thickness =
                2 / (at.areaElement / at.point.determinant() + other.areaElement / other.point.determinant());
        double squared = choices.cipLength() == Discretization.CipLength.FACE
                ? sizeSquared
                : Math.min(sizeSquared, thickness * thickness);
        double weight = at.weight * choices.cip() * Samples.DENSITY * squared * Math.abs(dot(at.velocity, at.normal));
        for (Sample trialSide : new Sample[] {at, other}) {
            for (Sample testSide : new Sample[] {at, other}) {
                for (Shape trial : trialSide.shapes) {
                    double[] jump = times(trial.gradient, trialSide.normal);
                    for (Shape test : testSide.shapes) {
                        matrix[test.dof][trial.dof] += weight * dot(jump, times(test.gradient, testSide.normal));
                    }
                }
            }
        }
    }

    /** Returns the derivative of the stress at the strain {@code a}, applied to the symmetric part of a gradient. */
    private double[][] tangent(double[][] a, double[][] gradient) {
        PDelta law = Samples.LAW;
        double size = law.delta() * law.delta();
        double along = 0;
        for (int i = 0; i < d; i++) {
            size += dot(a[i], a[i]);
            along += dot(a[i], gradient[i]);
        }
        double mu = law.nu() * Math.pow(size, law.p() / 2 - 1);
        double[][] stress = new double[d][d];
        for (int i = 0; i < d * d; i++) {
            stress[i / d][i % d] = (law.nuInfinity() + mu) * (gradient[i / d][i % d] + gradient[i % d][i / d]) / 2
                    + (law.p() - 2) * mu / size * along * a[i / d][i % d];
        }
        return stress;
    }

    private Sample[] onFace(int cell, int face) {
        Sample[] samples = new Sample[space.nodesPerCell() / gauss.size()];
        Arrays.setAll(samples, q -> new Sample(cell, face, q));
        return samples;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private static double[] times(double[][] m, double[] x) {
        double[] product = new double[m.length];
        Arrays.setAll(product, i -> dot(m[i], x));
        return product;
    }

    private record Shape(int dof, double[] value, double[][] gradient, double pressure) {
        double divergence() {
            double sum = 0;
            for (int i = 0; i < value.length; i++) {
                sum += gradient[i][i];
            }
            return sum;
        }
    }

    /** A quadrature point of a cell, or of one of its faces. */
    private final class Sample {
        final PointEvaluator point = new PointEvaluator(space);
        final double[] normal = new double[d];
        final double[] velocity = new double[d];
        final double[][] strain = new double[d][d];
        final Shape[] shapes = new Shape[d * space.nodesPerCell() + space.pressuresPerCell()];
        final double areaElement;
        final double weight;

        Sample(int cell, int face, int number) {
            double[] reference = new double[d];
            double product = 1;
            for (int axis = 0, rest = number; axis < d; axis++) {
                if (face >= 0 && axis == face / 2) {
                    reference[axis] = face % 2;
                } else {
                    reference[axis] = gauss.points()[rest % gauss.size()];
                    product *= gauss.weights()[rest % gauss.size()];
                    rest /= gauss.size();
                }
            }
            point.reinit(cell, reference);
            areaElement = face < 0 ? 0 : point.faceNormal(face, normal);
            weight = product * (face < 0 ? point.determinant() : areaElement);
            point.values(state, velocity);
            double[] gradient = new double[d * d];
            point.gradients(state, gradient);
            for (int i = 0; i < d * d; i++) {
                strain[i / d][i % d] = (gradient[i] + gradient[i % d * d + i / d]) / 2;
            }
            Arrays.setAll(shapes, i -> shape(cell, i));
        }

        private Shape shape(int cell, int i) {
            double[] value = new double[d];
            double[][] gradient = new double[d][d];
            int pressure = i - d * space.nodesPerCell();
            if (pressure >= 0) {
                return new Shape(space.pressureDof(cell, pressure), value, gradient, point.pressureShape(pressure));
            }
            value[i % d] = point.shape(i / d);
            Arrays.setAll(gradient[i % d], axis -> point.shapeGradient(i / d, axis));
            return new Shape(space.nodeDof(cell, i / d) + i % d, value, gradient, 0);
        }
    }
}
