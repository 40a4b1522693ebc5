package org.sojourn.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How a spell's end is written, and what is said where that is in doubt. Each piece of advice is followed. */
class HistoryStatusTest extends HistoryProgramTest {
    /** Deaths at 2, 4 and 6 among six people, so that S(5) = 5/6 × 3/4. */
    private Run sixPeople(String header, String event, String none, String flags) {
        return estimate(
                header + "|2,%1$s|3,%2$s|4,%1$s|5,%2$s|6,%1$s|7,%2$s".formatted(event, none), "--ages 0,5" + flags);
    }

    @ParameterizedTest
    @CsvSource({
        "Dead, Alive",
        "yes, no",
        "TRUE, FALSE",
        "T, F",
        "Y, N",
        "D, A",
        "1.0, 0.0",
        "died, Lost to follow-up",
        "event, Censored",
        "relapse, no_event",
        "Deceased, Living"
    })
    void usualWordsNeedNoSetting(String event, String none) {
        assertThat(sixPeople("time,status", event, none, "").done().err()).isEmpty();
        assertSurvival(5, 0.625);
    }

    @ParameterizedTest
    @CsvSource({"status, 2, 1", "status, tot, lebt", "status, F, C", "to, 1, 0", "cens, 0, 1", "alive, no, yes"})
    void aCodingInDoubtNamesTheSettingThatSettlesIt(String column, String event, String none) {
        String named = column.matches("status|to") ? "" : " --columns status=" + column;
        assertThat(sixPeople("time," + column, event, none, named).done().err()).contains("--censored");
        assertThat(sixPeople("time," + column, event, none, named + " --censored " + none)
                        .done()
                        .err())
                .isEmpty();
        assertSurvival(5, 0.625);
    }

    @Test
    void oneAndTwoCanBeTwoCauses() {
        assertThat(sixPeople("time,status", "2", "1", "").err()).contains("--censored 1", "--censored none");
        assertThat(sixPeople("time,status", "2", "1", " --censored none").done().err())
                .isEmpty();
        assertSurvival(5, 2.0 / 6);
    }

    @Test
    void anUnknownWordBesideKnownOnesIsNotSilentlyADeath() {
        String rows = "time,status 2,Dead 3,moved 4,DEAD 5,alive 6,dead 7,alive";
        assertThat(estimate(rows, "--ages 0,5").done().err()).contains("moved", "--censored alive");
        assertThat(estimate(rows, "--ages 0,5 --censored moved").done().err()).isEmpty();
        assertThat(estimate(rows, "--ages 0,5 --censored alive,moved").done().err())
                .isEmpty();
        assertSurvival(5, 0.625);
        assertCounted("0,alive,Dead", 2, 24);
    }

    @Test
    void aSettingThatMissesIsNotPassedOver() {
        sixPeople("time,status", "Dead", "Alive", " --censored alvie").refused("'alvie'", "choose from Dead, Alive");
        assertThat(estimate("time,status 1,1 2,0 3,9", "--ages 0 --censored 9").err())
                .contains("the status 0 counts as an event");
    }

    @Test
    void aMissingStatusIsCensoredOnlyIfSaidToBe() {
        sixPeople("time,status", "1", "NA", "").refused("the status is missing");
        sixPeople("time,status", "1", "NA", " --censored NA").done();
        assertSurvival(5, 0.625);
    }

    @Test
    void aNumberedStateIsOneStateHoweverItIsWritten() {
        estimate("id,from,to,start_age,end_age 1,1,2.0,0,2 1,2E+00,3.0,2,5 2,2,,0,4", "--ages 0")
                .done();
        assertCounted("0,2,3", 1, 7);
        estimate("id,from,to,start_age,end_age 1,NA,2,0,2", "--ages 0").refused("a spell in no state");
    }

    @Test
    void statesThatDifferOnlyInCaseAreWarnedOf() {
        assertThat(estimate("from,to,end_age well,dead,2 WELL,dead,3", "--ages 0")
                        .done()
                        .err())
                .contains("differ only in case");
    }

    @Test
    void aDestinationCanSayCensored() {
        assertThat(sixPeople("time,to", "dead", "cens", "").done().err()).isEmpty();
        assertSurvival(5, 0.625);
        assertThat(sixPeople("time,to", "dead", "lost", "").done().err()).contains("--censored none");
        assertSurvival(5, 0.625);
        sixPeople("time,to", "dead", "lost", " --censored none").done();
        assertCounted("0,alive,lost", 2, 24);
    }

    @Test
    void aliveAfterAnotherEventMayBeARecovery() {
        String rows = "id,tstart,tstop,event 1,0,2,ill 1,2,5,alive 1,5,9,dead 2,0,4,0";
        assertThat(estimate(rows, "--ages 0").done().err()).contains("if it is a move back");
        assertCounted("0,ill,dead", 1, 7);
        estimate(rows, "--ages 0 --censored 0").done();
        assertCounted("0,ill,alive", 1, 3);
    }

    @Test
    void aLifeThatGoesOnAfterItsEndIsRefused() {
        String rows = "id,tstart,tstop,status 1,0,2,1 1,2,5,1 1,5,9,0 2,0,3,1";
        estimate(rows, "--ages 0").refused("line 3: person 1 goes on after the event", "--ignore 'id'");
        estimate(rows, "--ages 0 --ignore id").done();
        assertCounted("0,alive,dead", 3, 12);
        estimate("id,from,to,start_age,end_age 1,a,dead,0,2 2,Dead,,0,4", "--ages 0")
                .refused("person 2 has a spell in 'Dead'");
    }

    @Test
    void aNamedEventThatRepeatsIsWarnedOf() {
        String rows = "id,tstart,tstop,status 1,0,2,fall 1,2,5,fall 1,5,9,0 2,0,3,fall";
        assertThat(estimate(rows, "--ages 0").done().err()).contains("repeats the one before", "--ignore 'id'");
        estimate(rows, "--ages 0 --ignore id").done();
        assertCounted("0,alive,fall", 3, 12);
    }

    @Test
    void eventsThatAreNumberedGiveARateEach() {
        assertThat(estimate("id,tstart,tstop,status,enum 1,0,2,1,1 1,2,5,1,2 2,0,3,1,1 2,3,4,0,2", "--ages 0")
                        .done()
                        .err())
                .contains("go on in another group");
        assertCounted("2,0,alive,dead", 1, 4);
    }

    /** Half of the well stay so over two years, and the rest die: the linear table gives 2 × (1 + 1/2) / 2 years. */
    @Test
    void spellsThatEndWhereTheyBeganLookLikeInterviews() {
        String rows = "person,from,to,start_age,end_age 1,well,well,60,62 1,well,dead,62,64 2,well,dead,60,62";
        assertThat(estimate(rows, "--ages 60").done().err())
                .contains("look like pairs of interviews", "age,from,to,count", "leaving 'to' empty");
        assertThat(estimate(rows.replace("well,well", "well,"), "--ages 60")
                        .done()
                        .err())
                .isEmpty();
        assertCounted("60,well,dead", 2, 6);
        run(
                        "table",
                        histories("age,from,to,count 60,well,well,1 60,well,dead,1 62,well,well,0 62,well,dead,1"),
                        "--method linear")
                .done();
        assertThat(table("survivors,62,well,well")).isEqualTo(0.5);
        assertThat(table("expectancy,60,well,well")).isCloseTo(1.5 + 0.5, within(1e-12));
    }
}
