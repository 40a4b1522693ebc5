package org.sojourn.study.internal.histories;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.sojourn.study.Study;

/** Histories that can be read but may be meant otherwise. Each piece of advice is followed. */
class DoubtfulHistoriesTest extends HistoriesFixture {
    @Test
    void agesThatNobodyReachesAreWarnedOf() {
        estimate("birth,exit,status 1930-01-01,1990-01-01,1 1930-01-01,9999-12-31,0", "ages: [0]")
                .warned("check the dates");
        estimate("time,status 306,1 455,0", "ages: [0]").warned("hardly in years");
    }

    @Test
    void statesThatDifferOnlyInCaseAreWarnedOf() {
        estimate("from,to,end_age well,dead,2 WELL,dead,3", "ages: [0]").done().warned("differ only in case");
        estimate("from,to,end_age well,dead,2 well.,dead,3", "ages: [0]")
                .done()
                .warned("well, well. differ only in how they are typed");
        estimate("from,to,end_age well,dead,2 ｗｅｌｌ,dead,3", "ages: [0]")
                .done()
                .warned("differ only in how they are typed");
    }

    @Test
    void eventsThatAreNumberedGiveARateEach() {
        estimate("id,tstart,tstop,status,enum 1,0,2,1,1 1,2,5,1,2 2,0,3,1,1 2,3,4,0,2", "ages: [0]")
                .done()
                .warned("go on in another group");
        assertCounted("2,0,alive,dead", 1, 4);
    }

    /** Half of the well stay so over two years, and the rest die: the linear table gives 2 × (1 + 1/2) / 2 years. */
    @Test
    void spellsThatEndWhereTheyBeganLookLikeInterviews() {
        String rows = "person,from,to,start_age,end_age 1,well,well,60,62 1,well,dead,62,64 2,well,dead,60,62";
        estimate(rows, "ages: [60]")
                .done()
                .warned("look like pairs of interviews", "person,age,state", "leaving 'to' empty");
        estimate(rows.replace("well,well", "well,"), "ages: [60]").done().warnedOfNothing();
        assertCounted("60,well,dead", 2, 6);
        ask(
                        Study::table,
                        histories("age,from,to,count 60,well,well,1 60,well,dead,1 62,well,well,0 62,well,dead,1"),
                        "method: linear")
                .done();
        assertThat(table("survivors,62,well,well")).isEqualTo(0.5);
        assertThat(table("expectancy,60,well,well")).isCloseTo(1.5 + 0.5, within(1e-12));
    }

    @Test
    void aColumnThatMayBeAWeightIsPointedOut() {
        String lines = "time,status,wt|2,1,3|4,0,1";
        estimate(lines, "ages: [0]").warned("--columns weight=wt");
        estimate(lines, "ages: [0], columns: {weight: wt}").done();
        assertThat(number("counts.csv", "0,alive,dead", "events") / number("counts.csv", "0,alive,dead", "exposure"))
                .isCloseTo(0.3, within(1e-12));
    }

    @Test
    void settingsThatCannotApplyAreRefused() {
        estimate("id,age,time,status|1,60,2,1|2,65,3,0", "ages: [60]").refused("the clock is 'time'");
        estimate("time,status|2,1|3,0", "per: 1000").refused("'per'");
    }
}
