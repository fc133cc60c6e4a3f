use hubwright::plot::number::{compact, grouped, precise, tick_labels};

#[test]
fn compact_numbers_have_three_digits() {
    let values = [0.0, 0.012345, 12.0, 999.4, 999_999.0, -1_234_567.0, 4.2e15, 3e30, f64::NAN];
    assert_eq!(values.map(compact), ["0", "0.0123", "12", "999", "1M", "-1.23M", "4,200T", "3.00e30", "–"]);
}

#[test]
fn grouped_numbers_keep_every_whole_digit() {
    let values = [100.0, 1000.0, -123_456.0, 1_234_567.8, 12.345678];
    assert_eq!(values.map(grouped), ["100", "1,000", "-123,456", "1,234,568", "12.3457"]);
}

#[test]
fn ticks_share_a_suffix_and_can_be_told_apart() {
    assert_eq!(tick_labels(&[0.0, 500.0, 1000.0]), ["0", "500", "1,000"]);
    assert_eq!(tick_labels(&[0.0, 5e5, 1e6]), ["0", "0.5M", "1.0M"]);
    assert_eq!(tick_labels(&[7.001e9, 7.002e9]), ["7.001B", "7.002B"]);
    assert_eq!(tick_labels(&[0.2, 0.3]), ["0.2", "0.3"]);
}

#[test]
fn precise_numbers_take_the_suffix_of_their_axis() {
    assert_eq!([123_456.0, 2_500_000.0, 7_570_812_345.0].map(precise), ["123,456", "2.5M", "7.57081B"]);
}
