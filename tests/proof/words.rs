use hubwright::proof::Bound;

const BOUND: Bound = Bound { value: 1000.0, proven: true, coarse: false };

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
}

#[test]
fn a_coarse_bound_says_so() {
    assert!(Bound { coarse: true, ..BOUND }.sentence(1100.0).contains("cheaper"));
}
