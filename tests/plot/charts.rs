use hubwright::plot::chart::{Axes, Axis, ProgressChart, stepped, thinned};
use hubwright::plot::plane::{Point, Rect};
use hubwright::plot::{ChartOptions, Clock, Figure, Measure, Run, Scheme, progress_svg};
use hubwright::solver::{Event, Record};

use crate::support::{assert_clipped, texts};

const AREA: Rect = Rect { left: 0.0, top: 0.0, right: 600.0, bottom: 260.0 };

fn history(bests: impl IntoIterator<Item = f64>) -> Vec<Record> {
    let record = |(generation, best): (u32, f64)| Record {
        generation: generation.into(),
        evaluations: 50.0 * f64::from(generation + 1),
        seconds: 0.01 * f64::from(generation + 1),
        best: Some(best),
        mean: Some(best * 1.1),
        diversity: 0.5,
        event: None,
    };
    (0..).zip(bests).map(record).collect()
}

fn run(history: &[Record]) -> [Run<'_>; 1] {
    [Run { name: "<i>SGA</i>", colour: 0, history }]
}

#[test]
fn an_axis_is_finite_and_not_empty_whatever_it_is_given() {
    let cases: [&[f64]; 8] = [
        &[],
        &[0.0],
        &[7.0, 7.0],
        &[f64::NAN, f64::INFINITY],
        &[f64::MIN, f64::MAX],
        &[1e-320, 2e-320],
        &[1e15, 1e15 + 0.125],
        &[1e15, 1e15 + 2e6],
    ];
    for values in cases {
        let axis = Axis::spanning("", values.iter().copied()).padded(0.1);
        let (low, high) = axis.range();
        assert!(low < high && (high - low).is_finite(), "{values:?}");
        assert!(Axes::new(AREA, axis.clone(), axis).point(low, high).is_finite(), "{values:?}");
    }
}

#[test]
fn any_history_makes_a_chart() {
    let histories = [history([]), history([0.0]), history([5.0; 40]), history([f64::INFINITY, f64::NAN, 1e200, 3.0])];
    for history in &histories {
        for measure in [Measure::Objective, Measure::Diversity] {
            for clock in [Clock::Generations, Clock::Evaluations, Clock::Seconds] {
                let options = ChartOptions { measure, clock, floor: Some(f64::NEG_INFINITY) };
                let svg = progress_svg(&run(history), &options, &Figure::default());
                assert!(texts(&svg).contains(&"&lt;i&gt;SGA&lt;/i&gt;"));
                assert!(!svg.contains("NaN") && !svg.contains("Lower bound"));
                assert_clipped(&svg);
            }
        }
    }
}

#[test]
fn a_wild_start_does_not_flatten_the_rest_and_the_floor_is_in_range() {
    let history = history([1e6].into_iter().chain((0..100).map(|step| 200.0 - f64::from(step))));
    let options = ChartOptions { floor: Some(90.0), ..ChartOptions::default() };
    let (low, high) = ProgressChart { runs: &run(&history), options }.axes(AREA, "").y.range();
    assert!((60.0..90.0).contains(&low) && (200.0..400.0).contains(&high), "{low} to {high}");
}

#[test]
fn a_long_history_is_thinned_but_keeps_its_spikes() {
    let height = |index: u32| if index == 54_321 { 99.0 } else { f64::from(index % 7) };
    let points: Vec<Point> = (0..100_000).map(|index| Point::new(f64::from(index) / 200.0, height(index))).collect();
    let kept = thinned(&points);
    assert!(kept.len() <= 4 * 500);
    assert!(kept.contains(&points[54_321]) && kept.first() == points.first() && kept.last() == points.last());
}

#[test]
fn a_best_value_holds_until_it_is_beaten() {
    let points = |pairs: &[(f64, f64)]| pairs.iter().map(|&(x, y)| Point::new(x, y)).collect::<Vec<_>>();
    let stairs = stepped(&points(&[(0.0, 5.0), (1.0, 5.0), (2.0, 3.0), (4.0, 3.0)]));
    assert_eq!(stairs, points(&[(0.0, 5.0), (2.0, 5.0), (2.0, 3.0), (4.0, 3.0)]));
}

#[test]
fn the_legend_names_each_algorithm_once_and_only_the_signs_in_use() {
    let mut history = history([9.0, 8.0, 7.0]);
    history[1].event = Some(Event::Injection);
    let chart = ProgressChart { runs: &[run(&history), run(&history)].concat(), options: ChartOptions::default() };
    let labels: Vec<String> = chart.legend(Scheme::Light.theme()).into_iter().map(|key| key.label).collect();
    assert_eq!(labels, ["<i>SGA</i>", "Population mean", "Injection"]);
}

#[test]
fn the_readout_gives_the_generation_under_the_pointer() {
    let history = history((0..=10).map(|step| 2000.0 - 100.0 * f64::from(step)));
    let chart = ProgressChart { runs: &run(&history), options: ChartOptions::default() };
    let axes = chart.axes(AREA, "");
    let readout = chart.readout(&axes, Scheme::Light.theme(), axes.point(3.7, 0.0).x).unwrap();
    assert_eq!(readout.heading, "Generation 4");
    assert_eq!(readout.rows[0].values, ["1,600", "1,760"]);
}
