use hubwright::study::analysis::{Analysis, RunMeasure, boxes, convergence, response, time_to_target};
use hubwright::study::batch::{ReadyMade, RunId, Study};
use hubwright::study::race::RaceClock;

use crate::shell::assert_mentions;
use crate::support::{STUDY, batch_of, empty_batch, run};

const LOW: &[f64] = &[10.0, 11.0, 12.0, 13.0, 14.0, 15.0, 16.0];
const ALSO_LOW: &[f64] = &[10.5, 11.5, 12.5, 13.5, 14.5, 15.5, 16.5];
const HIGH: &[f64] = &[23.0, 24.0, 25.0, 26.0, 27.0, 28.0, 29.0];

fn verdict(results: &[(&str, &[f64])]) -> String {
    Analysis::of(&batch_of(results)).verdict
}

#[test]
fn the_verdict_names_the_winner_and_what_it_does_not_beat() {
    assert_eq!(
        verdict(&[("high", HIGH), ("low", LOW), ("near", ALSO_LOW)]),
        "Over 7 runs of 100 evaluations each, low beats high (by 50.00% in the median), with a corrected p of 0.002 or \
         less. The data show no difference between low and near."
    );
}

#[test]
fn the_verdict_blames_few_runs_also_beside_a_finding() {
    let unsure = verdict(&[("high", HIGH), ("low", LOW), ("few", &HIGH[..2])]);
    assert_mentions(&unsure, &["low beats high", "no difference between low and few", "few runs"]);
}

#[test]
fn the_verdict_claims_nothing_that_the_data_do_not_show() {
    assert_mentions(&verdict(&[("a", LOW), ("b", ALSO_LOW)]), &["no difference between a and b"]);
    assert_mentions(&verdict(&[("a", &[0.1; 7]), ("b", &[0.1; 7])]), &["no difference", "every run ended at 0.1"]);
    assert_mentions(&verdict(&[("a", &LOW[..2]), ("b", &HIGH[..3])]), &["2 to 3 runs", "no difference", "few runs"]);
    assert_mentions(&verdict(&[("a", LOW), ("b", &[])]), &["two configurations"]);
    assert_mentions(&verdict(&[("a", &[]), ("b", &[])]), &["No run has finished"]);
}

/// Each network has the results of `a`, `b` and so on.
fn verdict_across(networks: &[&[&[f64]]]) -> String {
    let mut text = "runs = 7\nbudget.evaluations = 100\n".to_owned();
    text.extend((0..networks.len()).map(|at| format!("[[network]]\nsample = 'generated'\nname = 'n{at}'\n")));
    text.extend(('a'..='z').take(networks[0].len()).map(|name| format!("[[configuration]]\nname = '{name}'\n")));
    let mut batch = empty_batch(Study::from_toml(&text).unwrap());
    for id in batch.study.plan() {
        batch.add(run(id, &[(50.0, networks[id.network][id.configuration][id.seed as usize - 1])]));
    }
    Analysis::of(&batch).verdict
}

#[test]
fn across_few_networks_the_verdict_leads_with_their_own_tests() {
    assert_eq!(
        verdict_across(&[&[HIGH, LOW, HIGH], &[HIGH, LOW, ALSO_LOW]]),
        "In the tests on each network, b beats a on both networks, and c on 1 of 2 networks. A test of the ranks \
         across networks takes more than 2 of them (Friedman p = 0.156)."
    );
    let (win, loss): (&[&[f64]], &[&[f64]]) = (&[LOW, HIGH], &[HIGH, LOW]);
    let mixed = verdict_across(&[win, win, win, loss]);
    assert_mentions(&mixed, &["a beats b on 3 of 4 networks, but loses to b on 1 of 4", "not show a general order"]);
    assert_mentions(&verdict_across(&[win; 4]), &["the configurations differ", "goes to a"]);
    assert_mentions(&verdict_across(&[&[LOW, ALSO_LOW], &[LOW, LOW]]), &["no pair differs"]);
}

#[test]
fn only_the_named_pairs_are_tested() {
    let mut batch = batch_of(&[("base", LOW), ("near", ALSO_LOW), ("high", HIGH)]);
    batch.study.configurations[1..].iter_mut().for_each(|one| one.versus = Some("base".into()));
    let analysis = Analysis::of(&batch);
    let pairs: Vec<_> = analysis.networks[0].tests.iter().map(|test| (test.a.as_str(), test.b.as_str())).collect();
    assert_eq!(pairs, [("near", "base"), ("high", "base")]);
    assert_mentions(&analysis.verdict, &["base beats high", "no difference between base and near"]);
}

#[test]
fn a_run_without_a_design_ranks_last_and_has_no_part_in_the_mean() {
    let lucky_once = [[1.0].as_slice(), &[f64::INFINITY; 9]].concat();
    let network = Analysis::of(&batch_of(&[("lucky", &lucky_once), ("sound", HIGH)])).networks.remove(0);
    assert_eq!((network.summaries[0].feasible, network.summaries[0].mean), (1, Some(1.0)));
    assert_eq!((network.tests[0].a12, network.tests[0].order()), (0.9, Some(("sound", "lucky"))));
}

#[test]
fn success_expected_time_and_curves_follow_the_traces() {
    let mut batch = batch_of(&[("only", &[])]);
    batch.study.networks[0].target = Some(5.0);
    let traces: [&[(f64, f64)]; 3] = [&[(10.0, 9.0), (20.0, 5.0), (90.0, 4.0)], &[(60.0, 5.0)], &[(30.0, 8.0)]];
    for (seed, trace) in (1..).zip(traces) {
        batch.add(run(RunId { network: 0, configuration: 0, seed }, trace));
    }
    let summary = Analysis::of(&batch).networks.remove(0).summaries.remove(0);
    assert_eq!((summary.gap, summary.success_rate), (Some(0.0), Some(2.0 / 3.0)));
    assert_eq!(summary.expected_evaluations, Some((20.0 + 60.0 + 100.0) / 2.0));
    assert_eq!(time_to_target(&batch, 0, RaceClock::Evaluations), [[(20.0, 1.0 / 3.0), (60.0, 2.0 / 3.0)]]);

    let band = convergence(&batch, 0, RaceClock::Evaluations).remove(0);
    let from = |x: f64| band.iter().find(|point| point.x >= x).map(|point| [point.lower, point.median, point.upper]);
    assert_eq!(from(20.0), Some([None; 3]));
    assert_eq!(from(30.0), Some([Some(6.5), Some(8.0), None]));
    assert_eq!(from(100.0), Some([4.5, 5.0, 6.5].map(Some)));
}

#[test]
fn whiskers_stop_short_of_outliers() {
    let plot = boxes(&batch_of(&[("only", &[1.0, 2.0, 3.0, 4.0, 100.0])]), 0).remove(0).unwrap();
    assert_eq!([plot.low, plot.lower, plot.median, plot.upper, plot.high], [1.0, 2.0, 3.0, 4.0, 4.0]);
}

#[test]
fn the_ready_made_sweeps_give_curves_and_the_ablation_none() {
    let curves = |ready_made: ReadyMade| {
        let batch = empty_batch(ready_made.study(Study::from_toml(STUDY).unwrap().networks));
        let found = response(&batch, 0, RunMeasure::Objective)?;
        Some((found.parameter, found.series.iter().map(|series| series.points.len()).collect::<Vec<_>>()))
    };
    assert_eq!(curves(ReadyMade::Ablation), None);
    assert_eq!(curves(ReadyMade::Greediness), Some(("Greediness".into(), vec![11])));
    assert_eq!(curves(ReadyMade::Injection), Some(("Injection".into(), vec![5, 5, 5])));
}
