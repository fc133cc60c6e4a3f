//! The statistics against SciPy and NumPy, on samples with ties, all-equal samples and tiny ones.

use hubwright::study::statistics::{Friedman, MannWhitney, Sample, holm};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use serde_json::{Value, json};

use crate::support::python;

/// How many values a sample draws from: all equal, many ties, some, and none.
const VARIETIES: [u32; 4] = [1, 3, 20, u32::MAX];

fn draw(random: &mut Xoshiro256PlusPlus, size: usize, variety: u32, shift: f64) -> Vec<f64> {
    (0..size).map(|_| f64::from(random.random_range(0..variety)) + (shift * f64::from(variety)).floor()).collect()
}

#[track_caller]
fn assert_matches(ours: &[Vec<Option<f64>>], theirs: &Value) {
    let theirs: Vec<Vec<Option<f64>>> = serde_json::from_value(theirs.clone()).unwrap();
    assert_eq!(ours.len(), theirs.len());
    let is_close = |pair: (&Option<f64>, &Option<f64>)| match pair {
        (Some(a), Some(b)) => (a - b).abs() <= 1e-9 * b.abs() + 1e-30,
        (a, b) => a == b,
    };
    for (case, (ours, theirs)) in ours.iter().zip(&theirs).enumerate() {
        assert!(ours.len() == theirs.len() && ours.iter().zip(theirs).all(is_close), "{case}: {ours:?} {theirs:?}");
    }
}

#[test]
fn mann_whitney_and_its_effect_size() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let (sizes, mut cases) = ([1, 2, 3, 8, 9, 30], Vec::new());
    for (m, n) in sizes.into_iter().flat_map(|m| sizes.map(|n| (m, n))).chain([(8, 300)]) {
        for (variety, shift) in VARIETIES.into_iter().flat_map(|variety| [0.0, 0.4, 1.0].map(|shift| (variety, shift)))
        {
            cases.push((draw(&mut random, m, variety, shift), draw(&mut random, n, variety, 0.0)));
        }
    }
    // Where all values are equal, some versions of SciPy give no p-value, and others 1.
    let script = "
import json, sys, numpy, scipy.stats
def test(a, b):
    result = scipy.stats.mannwhitneyu(a, b)
    return [numpy.nan_to_num(result.pvalue, nan=1), result.statistic / len(a) / len(b)]
print(json.dumps([test(*case) for case in json.load(sys.stdin)]))";
    let tests = cases.iter().map(|(a, b)| MannWhitney::test(a, b).unwrap());
    let ours: Vec<_> = tests.map(|test| vec![Some(test.p), Some(test.a12)]).collect();
    assert_matches(&ours, &python(script, &json!(cases)));
}

#[test]
fn friedman() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(2);
    let mut cases: Vec<Vec<Vec<f64>>> = Vec::new();
    for (blocks, treatments) in [2, 3, 12].into_iter().flat_map(|blocks| [3, 4, 7, 14].map(|k| (blocks, k))) {
        cases.extend(
            VARIETIES.map(|variety| (0..blocks).map(|_| draw(&mut random, treatments, variety, 0.0)).collect()),
        );
    }
    // Where every block is one tie, SciPy divides 0 by 0.
    let script = "
import json, sys, numpy, scipy.stats
numpy.seterr(all='ignore')
def test(blocks):
    statistic, p = scipy.stats.friedmanchisquare(*zip(*blocks))
    figures = [statistic, p] if statistic > 1e-9 and numpy.isfinite(statistic) else [0, 1]
    return figures + list(scipy.stats.rankdata(blocks, axis=1).mean(axis=0))
print(json.dumps([test(case) for case in json.load(sys.stdin)]))";
    let figures = |test: Friedman| [test.statistic, test.p].into_iter().chain(test.mean_ranks).map(Some).collect();
    let ours: Vec<_> = cases.iter().map(|blocks| figures(Friedman::test(blocks).unwrap())).collect();
    assert_matches(&ours, &python(script, &json!(cases)));
}

#[test]
fn means_deviations_and_quartiles() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(3);
    let shapes = [1, 2, 3, 4, 5, 30].into_iter().flat_map(|size| VARIETIES.map(|variety| (size, variety)));
    let cases: Vec<_> = shapes.map(|(size, variety)| draw(&mut random, size, variety, 1.0)).collect();
    let script = "
import json, sys, numpy
def describe(x):
    return [numpy.mean(x), numpy.std(x, ddof=1) if len(x) > 1 else None, *numpy.quantile(x, [0.25, 0.5, 0.75])]
print(json.dumps([describe(case) for case in json.load(sys.stdin)]))";
    let describe = |x: Sample| vec![x.mean(), x.deviation(), x.quantile(0.25), x.median(), x.quantile(0.75)];
    let ours: Vec<_> = cases.iter().map(|values| describe(Sample::new(values.clone()))).collect();
    assert_matches(&ours, &python(script, &json!(cases)));
}

/// SciPy has no Holm's correction. In ascending order the factors are 5 to 1, and no value falls below an earlier one.
#[test]
fn holm_steps_down() {
    assert_eq!(holm(&[0.125, 0.03125, 0.75, 0.125, 0.625]), [0.5, 0.15625, 1.0, 0.5, 1.0]);
}
