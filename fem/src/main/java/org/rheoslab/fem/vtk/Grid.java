package org.rheoslab.fem.vtk;

import org.rheoslab.fem.space.PointEvaluator;
import org.rheoslab.fem.space.Space;

/** The Lagrange cells of a VTU file, each with points of its own. */
interface Grid {
    /** Returns the cells' dimension. */
    int dimension();

    int cellCount();

    int pointsPerCell();

    /** Returns an evaluator at a point of a cell, in VTK's order. */
    PointEvaluator moveTo(int cell, int point);

    /** A process's cells, with the evenly spaced nodes of a space's degree. */
    record Cells(PointEvaluator at) implements Grid {
        Cells(Space space) {
            this(new PointEvaluator(
                    space,
                    LagrangeCell.referencePoints(
                            space.mesh().dimension(), space.element().degree())));
        }

        @Override
        public int dimension() {
            return at.space().mesh().dimension();
        }

        @Override
        public int cellCount() {
            return at.space().mesh().ownedCellCount();
        }

        @Override
        public int pointsPerCell() {
            return at.pointCount();
        }

        @Override
        public PointEvaluator moveTo(int cell, int point) {
            at.reinit(cell, point);
            return at;
        }
    }
}
