package org.rheoslab.examples;

import org.jspecify.annotations.Nullable;
import org.rheoslab.flow.result.ExactFlow;
import org.rheoslab.nonlinear.law.PDelta;

/**
 * The velocity {@code sin(t) (psi_y, -psi_x, 0) / (2 pi)} plus, in 3D, {@code sin(t) (0, psi_z, -psi_y) / (4 pi)}, where
 * {@code psi = X(x) Y(y) Z(z)} and each factor is {@code sin^2(pi .)}; the pressure {@code sin(t)} times the product of
 * {@code sin(2 pi .) / 2}; and the force that makes them a solution. In 2D the factors in {@code z} are 1.
 *
 * <p>The force is needed at every quadrature point of every step, so all is written out in scalars: {@code x2} is the
 * second derivative of {@code X}, and {@code vxy} that of the velocity's second component by {@code x} and {@code y}.
 */
final class ManufacturedSolution implements ExactFlow {
    private static final double TURN = 2 * Math.PI;

    private final int dimension;
    private final PDelta law;

    /** The size of the second swirl against the first. */
    private final double tilt;

    ManufacturedSolution(int dimension, PDelta law) {
        this.dimension = dimension;
        this.law = law;
        tilt = dimension == 3 ? 0.5 : 0;
    }

    @Override
    public double evaluate(double[] point, double time, double[] velocity, double[] gradient) {
        return compute(point, time, velocity, gradient);
    }

    @Override
    public double naturalWeight(double strainSquared) {
        return Math.pow(law.delta() * law.delta() + strainSquared, (law.p() - 2) / 4);
    }

    /** Sets {@code f = du/dt + (grad u) u + grad p - (nu_inf + m) laplace(u) / 2 - D grad m}, {@code m = nu Q^(p-2)}. */
    void force(double[] point, double time, double[] value) {
        compute(point, time, value, null);
    }

    /** Writes the velocity and its gradient or, if there is no room for a gradient, the force. Returns the pressure. */
    private double compute(double[] point, double time, double[] vector, double @Nullable [] gradient) {
        boolean solid = dimension == 3;
        double x1 = Math.PI * Turns.sin(point[0]);
        double y1 = Math.PI * Turns.sin(point[1]);
        double z1 = solid ? Math.PI * Turns.sin(point[2]) : 0;
        double x2 = Math.PI * TURN * Turns.cos(point[0]);
        double y2 = Math.PI * TURN * Turns.cos(point[1]);
        double z2 = solid ? Math.PI * TURN * Turns.cos(point[2]) : 0;
        double x0 = 0.5 - x2 * (1 / (TURN * TURN));
        double y0 = 0.5 - y2 * (1 / (TURN * TURN));
        double z0 = solid ? 0.5 - z2 * (1 / (TURN * TURN)) : 1;
        double a = Turns.sin(time * (1 / TURN)) * (1 / TURN);
        double b = tilt * a;
        double pressureScale = a * (1 / TURN);
        double pressureInZ = solid ? z1 * (1 / TURN) : 1;

        // A velocity is (a psi_y, b psi_z - a psi_x, -b psi_y), so its third component is -tilt times its first.
        double shapeU = x0 * y1 * z0;
        double shapeV = tilt * x0 * y0 * z1 - x1 * y0 * z0;
        double ux = a * x1 * y1 * z0;
        double uy = a * x0 * y2 * z0;
        double uz = a * x0 * y1 * z1;
        double vx = b * x1 * y0 * z1 - a * x2 * y0 * z0;
        double vy = tilt * uz - ux;
        double vz = b * x0 * y0 * z2 - a * x1 * y0 * z1;
        double pressure = pressureScale * x1 * y1 * pressureInZ;
        if (gradient != null) {
            store(a * shapeU, a * shapeV, -b * shapeU, vector, 0, 1);
            store(ux, vx, -tilt * ux, gradient, 0, dimension);
            store(uy, vy, -tilt * uy, gradient, 1, dimension);
            if (solid) {
                store(uz, vz, -tilt * uz, gradient, 2, dimension);
            }
            return pressure;
        }

        double x3 = -TURN * TURN * x1;
        double y3 = -TURN * TURN * y1;
        double z3 = -TURN * TURN * z1;
        double uxx = a * x2 * y1 * z0;
        double uyy = a * x0 * y3 * z0;
        double uzz = a * x0 * y1 * z2;
        double uxy = a * x1 * y2 * z0;
        double uxz = a * x1 * y1 * z1;
        double uyz = a * x0 * y2 * z1;
        double vxx = b * x2 * y0 * z1 - a * x3 * y0 * z0;
        double vyy = tilt * uyz - uxy;
        double vzz = b * x0 * y0 * z3 - a * x1 * y0 * z2;
        double vxy = tilt * uxz - uxx;
        double vxz = b * x1 * y0 * z2 - a * x2 * y0 * z1;
        double vyz = tilt * uzz - uxz;

        double dxy = (uy + vx) / 2;
        double dxz = (uz - tilt * ux) / 2;
        double dyz = (vz - tilt * uy) / 2;
        double dzz = -tilt * uz;
        double size =
                law.delta() * law.delta() + ux * ux + vy * vy + dzz * dzz + 2 * (dxy * dxy + dxz * dxz + dyz * dyz);
        double m = law.nu() * Math.pow(size, (law.p() - 2) / 2);

        // grad m = (p - 2) m / Q^2 times D : grad D, in which the first and third rows of D act on u alone.
        double onUx = ux - tilt * dxz;
        double onUy = dxy - tilt * dyz;
        double onUz = dxz - tilt * dzz;
        double factor = (law.p() - 2) * m / size;
        double mx = factor * (onUx * uxx + onUy * uxy + onUz * uxz + dxy * vxx + vy * vxy + dyz * vxz);
        double my = factor * (onUx * uxy + onUy * uyy + onUz * uyz + dxy * vxy + vy * vyy + dyz * vyz);
        double mz = factor * (onUx * uxz + onUy * uyz + onUz * uzz + dxy * vxz + vy * vyz + dyz * vzz);

        double rate = Turns.cos(time * (1 / TURN)) * (1 / TURN);
        double viscosity = (law.nuInfinity() + m) / 2;
        double alongU = rate * shapeU + shapeU * (a * ux - b * uz) + a * shapeV * uy - viscosity * (uxx + uyy + uzz);
        double alongV = rate * shapeV + shapeU * (a * vx - b * vz) + a * shapeV * vy - viscosity * (vxx + vyy + vzz);
        store(
                alongU + pressureScale * x2 * y1 * pressureInZ - (ux * mx + dxy * my + dxz * mz),
                alongV + pressureScale * x1 * y2 * pressureInZ - (dxy * mx + vy * my + dyz * mz),
                -tilt * alongU + pressureScale * x1 * y1 * z2 * (1 / TURN) - (dxz * mx + dyz * my + dzz * mz),
                vector,
                0,
                1);
        return pressure;
    }

    private void store(double x, double y, double z, double[] target, int offset, int stride) {
        target[offset] = x;
        target[offset + stride] = y;
        if (dimension == 3) {
            target[offset + 2 * stride] = z;
        }
    }
}
