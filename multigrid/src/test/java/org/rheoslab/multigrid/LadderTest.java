package org.rheoslab.multigrid;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.fem.space.Element;
import org.rheoslab.fem.space.Space;
import org.rheoslab.multigrid.policy.MemoryBudget;
import org.rheoslab.multigrid.policy.RebuildRule;

class LadderTest {
    private static final Space PLANE = new Space(Meshes.unitBox(2, 10), Element.discontinuousPressure(2, 2));
    private static final MultigridSettings DEFAULTS = MultigridSettings.defaults();

    /** The inverses of all levels take 0.99 MB for cells as float, 1.98 MB as double, and 17.2 MB for stars. */
    @ParameterizedTest
    @CsvSource({"44, NONE, VERTEX_STAR", "42, NONE, CELL", "4, NONE,", "2, ALL_LEVELS,"})
    void theBudgetDecidesWhichCyclesThereAre(long megabytes, Surrogate surrogate, PatchShape strongest) {
        List<MultigridSettings> rungs =
                Ladder.of(DEFAULTS.withMemoryBudget(new MemoryBudget(megabytes * 1_000_000)), PLANE, 2);
        assertEquals(surrogate, rungs.get(1).surrogate());
        assertEquals(Vanka.additive().withDamping(0.4), rungs.get(1).smoother());
        assertEquals(strongest, rungs.size() > 2 ? ((Vanka) rungs.get(2).smoother()).patches() : null);
    }

    @Test
    void aChosenSmootherIsReplacedOnlyOnRequest() {
        Smoother.Factory own = level -> (b, x, xIsZero) -> {};
        for (Smoother.Factory chosen : List.of(own, Vanka.additive())) {
            List<MultigridSettings> rungs =
                    Ladder.of(DEFAULTS.withSmoother(chosen).withSteps(1, 3), PLANE, 2);
            assertEquals(Surrogate.NONE, rungs.get(1).surrogate());
            for (MultigridSettings rung : rungs) {
                assertEquals(List.of(chosen, 1, 3), List.of(rung.smoother(), rung.preSteps(), rung.postSteps()));
            }
        }
        MultigridSettings allowed = DEFAULTS.withSmootherReplacement(true).withSmoother(own);
        assertNotEquals(own, Ladder.of(allowed, PLANE, 2).get(1).smoother());
        assertEquals(1, Ladder.of(allowed.withEscalation(false), PLANE, 2).size());
    }

    @Test
    void aSteadyProblemKeepsAnOwnRule() {
        RebuildRule.Factory own = () -> () -> false;
        assertSame(own, DEFAULTS.withRebuildRule(own).forSteadyProblems().rebuildRule());
        assertSame(
                RebuildPolicy.ALWAYS,
                MultigridSettings.paper().forSteadyProblems().rebuildRule());
    }

    @Test
    void factorsBeyondTheBudgetAreRefusedWithBothFigures() {
        String message = assertThrows(
                        InvalidInputException.class, () -> new MemoryBudget(3 << 20).requireFactors(77, 5 << 20))
                .getMessage();
        assertTrue(message.contains("5 MB") && message.contains("3 MB"), message);
    }
}
