package org.rheoslab.flow.discrete;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.rheoslab.nonlinear.law.PowerLaw;
import org.rheoslab.nonlinear.law.ViscosityLaw;

class SoftenedLawTest {
    @Test
    void theDerivativeIsThatOfTheViscosity() {
        ViscosityLaw law = new SoftenedLaw(new PowerLaw(2, 0.3, 1e-3), 0.4, 0.1);
        assertEquals((law.viscosity(0.700001) - law.viscosity(0.699999)) / 2e-6, law.derivative(0.7), 1e-8);
    }
}
