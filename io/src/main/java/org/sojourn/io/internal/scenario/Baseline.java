package org.sojourn.io.internal.scenario;

import java.util.Optional;
import org.sojourn.analytic.internal.frailty.BaselineCalibration;
import org.sojourn.io.internal.sheet.Reading;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.Model;
import org.sojourn.model.internal.Faults;
import org.sojourn.model.internal.Words;

/** What frailty and classes multiply. */
public enum Baseline {
    /** The forces that the scenario gives, which the cohort as a whole then no longer has. */
    AS_GIVEN,

    /** Forces chosen so that the cohort as a whole has the given ones. */
    CALIBRATED;

    /** Empty without frailty and classes. */
    public static Optional<Baseline> of(Scenario scenario) {
        if (!scenario.gives(Keys.FRAILTY) && !scenario.gives(Keys.CLASSES)) {
            return Optional.empty();
        }
        boolean calibrate = scenario.find(Keys.FRAILTY)
                .filter(MemorySettings.Frailty::calibrate)
                .isPresent();
        return Optional.of(calibrate ? CALIBRATED : AS_GIVEN);
    }

    /** Also tells the user which was done. A law is written as a baseline, so leaving one as it is needs no word. */
    Model applyTo(Model model, Scenario scenario, Reading reading) {
        boolean frailty = model.memory().frailty().isPresent();
        String what = !frailty ? "classes" : scenario.gives(Keys.CLASSES) ? "frailty and classes" : "frailty";
        String place = scenario.place(scenario.gives(Keys.FRAILTY) ? Keys.FRAILTY : Keys.CLASSES);
        if (this == AS_GIVEN) {
            if (scenario.gives(Keys.DATA)) {
                reading.warn(place + ": the observed rates are taken as the baseline for " + what
                        + ", so the cohort as a whole no longer has those rates or their life expectancy; to keep them, "
                        + (scenario.gives(Keys.FRAILTY)
                                ? "put 'calibrate: true' under 'frailty'"
                                : "add 'frailty: {calibrate: true}'"));
            }
            return model;
        }
        BaselineCalibration.Calibrated calibrated = Faults.at(place, () -> BaselineCalibration.of(model));
        reading.warn(place + ": the baseline for " + what + " is calibrated, so the cohort as a whole keeps the "
                + (scenario.gives(Keys.DATA) ? "observed rates" : "given forces")
                + (model.states().living().size() > 1 ? "; the figures by state at an earlier age still change" : ""));
        AgeGrid ages = model.ages();
        if (calibrated.lastAge() < ages.start(ages.size() - 1)) {
            reading.warn(place + ": next to nobody lives beyond age " + Words.rounded(calibrated.lastAge(), 4)
                    + ", where the calibration ends, so the figures of later ages are not those of the given forces");
        }
        return calibrated.model();
    }
}
