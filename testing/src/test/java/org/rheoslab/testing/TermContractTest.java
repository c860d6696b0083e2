package org.rheoslab.testing;

import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.Group;
import org.rheoslab.fem.form.Field;
import org.rheoslab.fem.form.PointLaw;
import org.rheoslab.fem.form.Scalar;
import org.rheoslab.fem.form.Tensor;
import org.rheoslab.fem.form.Term;
import org.rheoslab.fem.form.Vector;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.fem.space.Element;
import org.rheoslab.fem.space.Space;

/** Terms of every kind, which between them use every operation. */
@SuppressWarnings("ClassCanBeStatic") // jqwik's groups are inner classes
class TermContractTest {
    private static final Field.OfVector U = Field.vector("velocity");
    private static final Field.OfScalar P = Field.pressure("pressure");

    /** The cube of a number, and its derivative times a factor. */
    private record Cube(double factor) implements PointLaw {
        @Override
        public int results() {
            return 2;
        }

        @Override
        public int values() {
            return 1;
        }

        @Override
        public Evaluator newEvaluator(int count) {
            double[][] room = new double[3][count];
            return (points, withCoefficients) -> {
                points.argument(0, room[0]);
                for (int i = 0; i < count; i++) {
                    room[1][i] = Math.pow(room[0][i], 3);
                    room[2][i] = withCoefficients ? factor * 3 * room[0][i] * room[0][i] : Double.NaN;
                }
                points.setResult(0, room[1]);
                points.setResult(1, room[2]);
            };
        }
    }

    private static Term nestedCubes(double factor) {
        return Term.inCells(q -> {
            Scalar x = q.value(P);
            for (int level = 0; level < 2; level++) {
                Vector cube = q.evaluate(new Cube(factor), Vector.of(x));
                x = cube.get(0)
                        .plus(cube.get(1).times(x.variation()))
                        .plus(q.divergence(U))
                        .sin();
            }
            q.test(U, q.value(U).times(x));
        });
    }

    @Group
    class EveryFunctionInCells implements TermContract {
        @Override
        public Term term() {
            return Term.inCells(q -> {
                Vector u = q.value(U);
                Scalar a = u.get(0);
                Scalar b = q.value(P).plus(q.position().get(1)).times(q.time());
                Scalar positive = u.dot(u).plus(0.5);
                q.test(P, a.exp().plus(b.expm1()).plus(positive.log()).minus(positive.log1p()));
                q.test(P, a.sin().times(b.cos()).plus(a.tanh().over(positive)).plus(b.atan()));
                q.test(
                        P,
                        positive.pow(b).plus(positive.pow(-0.3)).plus(a.pow(3)).plus(u.norm()));
                q.test(
                        P,
                        a.max(b).plus(b.min(0.2).times(a.abs())).plus(q.rate(U).get(1)));
                q.test(U, q.rate(U).times(q.time().plus(q.given((x, t) -> x[0] * t))));
                Tensor gradient = q.gradient(U);
                q.testGradient(U, gradient.times(gradient).plus(u.outer(u)).times(a));
            });
        }
    }

    @Group
    class RatesInAFlux implements TermContract {
        @Override
        public Term term() {
            return Term.inCells(q -> q.testGradient(U, q.position().outer(q.rate(U))));
        }
    }

    @Group
    class OnABoundary implements TermContract {
        @Override
        public Term term() {
            return Term.onBoundary("top", q -> {
                Vector slip = q.value(U).tangential(q.normal());
                q.test(U, slip.times(slip.norm().times(q.inverseThickness())));
                q.testGradient(U, q.gradient(U).symmetricPart().times(q.value(P)));
            });
        }
    }

    @Group
    class OnInteriorFaces implements TermContract {
        @Override
        public Term term() {
            return Term.onInteriorFaces(q -> {
                Vector jump = q.normalDerivativeJump(U);
                q.test(U, q.position().times(jump.dot(q.value(U))));
                q.testNormalDerivativeJump(U, q.normal().times(jump.norm().times(q.faceSizeSquared())));
            });
        }
    }

    @Group
    class LawsOfLaws implements TermContract {
        @Override
        public Term term() {
            return nestedCubes(1);
        }
    }

    @Group
    class TooLongForOneKernel implements TermContract {
        @Override
        public Space space() {
            return new Space(Meshes.distortedBox(3, 1, 1), Element.taylorHood(3, 2));
        }

        @Override
        public Term term() {
            return Term.inCells(q -> {
                Tensor gradient = q.gradient(U);
                Tensor series = gradient;
                for (int power = 2; power < 9; power++) {
                    series = series.times(gradient).times(0.1 / power).plus(gradient);
                }
                q.testGradient(U, series);
                q.test(U, series.times(q.value(U)));
                q.test(P, series.trace());
            });
        }
    }

    @Example
    void noticesALagAndAWrongDerivative() {
        Term lagged =
                Term.inCells(q -> q.test(U, q.value(U).times(q.value(U).norm().lag())));
        for (Term term : List.of(lagged, nestedCubes(1.01))) {
            TermContract contract = () -> term;
            assertThrows(AssertionError.class, () -> contract.jacobianMatchesDifferences(1));
        }
    }

    @Example
    void noticesAFormulaThatIsNotFinite() {
        TermContract contract = () -> Term.inCells(q -> q.test(P, q.value(P).log()));
        assertThrows(AssertionError.class, () -> contract.jacobianMatchesDifferences(1));
        assertThrows(AssertionError.class, () -> contract.simdMatchesPlain(1));
    }
}
