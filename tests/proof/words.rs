use hubwright::model::Criterion;
use hubwright::proof::{Bound, Weakness};

const BOUND: Bound = Bound { value: 1000.0, criterion: Criterion::TotalCost, proven: true, weakness: None };

#[test]
fn only_a_design_that_meets_the_bound_is_called_optimal() {
    assert_eq!(BOUND.sentence(1000.0009), "Proven optimal.");
    assert_eq!(BOUND.sentence(1000.00111), "At most 0.00012% above the best possible.");
    assert_eq!(Bound::default().phrase(5.0), "no bound yet");
}

#[test]
fn a_gap_is_rounded_up() {
    assert_eq!(BOUND.phrase(1001.01), "within 0.11%");
    assert_eq!(BOUND.phrase(1123.0), "within 13%");
    assert_eq!(BOUND.phrase(140_000.0), "no bound yet");
}

#[test]
fn a_coarse_bound_says_so() {
    assert!(Bound { weakness: Some(Weakness::Size), ..BOUND }.sentence(1100.0).contains("cheaper"));
}

#[test]
fn a_bound_on_a_cover_makes_no_claim_about_the_total_cost() {
    let (hubs, fixed) =
        (Bound { criterion: Criterion::Hubs, ..BOUND }, Bound { criterion: Criterion::FixedCost, ..BOUND });
    assert_eq!(hubs.sentence(1000.0), "Proven optimal in the number of hubs.");
    assert_eq!(fixed.sentence(1123.0), "At most 13% above the best possible in the fixed cost of the hubs.");
}
