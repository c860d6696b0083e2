"""The linear solver of both FEniCSx peers."""
from dolfinx.fem import petsc
from petsc4py import PETSc


class LaggedLu:
    """FGMRES on the current Jacobian, which is assembled only for a new MUMPS factorisation.

    `action` is the form of the Jacobian applied to the function `direction`. The factors are renewed after a solve of more
    than `lag` iterations; with `lag=None` they are renewed for every solve, and there is no FGMRES.
    """

    def __init__(self, jacobian, action, direction, bcs, fixed, lag, most_iterations):
        self.jacobian, self.action, self.direction = jacobian, action, direction
        self.bcs, self.fixed, self.lag = bcs, fixed, lag
        self.count = {"factorisations": 0, "linear_iterations": 0}
        self.stale = True
        self.matrix = petsc.create_matrix(jacobian)
        comm = direction.function_space.mesh.comm
        self.ksp = PETSc.KSP().create(comm)
        self.ksp.setOperators(PETSc.Mat().createPython(self.matrix.sizes, self, comm).setUp(), self.matrix)
        self.ksp.setType("preonly" if lag is None else "fgmres")
        self.ksp.pc.setType("lu")
        self.ksp.pc.setFactorSolverType("mumps")  # the pattern is fixed, so the analysis is done once
        PETSc.Options()["mat_mumps_icntl_14"] = 100  # room for delayed pivots
        self.ksp.setFromOptions()
        self.ksp.setTolerances(rtol=1e-2, max_it=most_iterations)

    def mult(self, _, source, result):
        """The product that PETSc calls."""
        self.direction.x.array[:] = source.array_r
        result.zeroEntries()
        petsc.assemble_vector(result, self.action)
        result.array[self.fixed] = source.array_r[self.fixed]

    def correct(self, residual, correction):
        """Solves J correction = residual, and returns whether that converged."""
        for refactor in (self.stale, True):
            if refactor:  # PETSc factorises again when the matrix has changed
                self.matrix.zeroEntries()
                petsc.assemble_matrix(self.matrix, self.jacobian, self.bcs)
                self.matrix.assemble()
                self.count["factorisations"] += 1
            self.ksp.solve(residual, correction)
            self.count["linear_iterations"] += self.ksp.its
            if self.ksp.reason > 0:
                break
        self.stale = self.lag is None or self.ksp.its > self.lag
        return self.ksp.reason > 0
