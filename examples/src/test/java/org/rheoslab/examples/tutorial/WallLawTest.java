package org.rheoslab.examples.tutorial;

import org.rheoslab.fem.form.Term;
import org.rheoslab.testing.TermContract;

class WallLawTest implements TermContract {
    @Override
    public Term term() {
        return new WallLaw(2, 0.3).on("top");
    }
}
