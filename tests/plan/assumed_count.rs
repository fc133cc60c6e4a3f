//! A saving against today that rests on an assumed number of hubs.

use crate::support::assert_mentions;
use crate::towns::*;

/// Four hubs, where `solve` assumes two.
const FOUR: [usize; SIZE] = [0, 0, 2, 4, 4, 4, 6, 6, 6];

#[test]
fn a_plan_says_when_its_hub_count_is_assumed_and_not_todays() {
    let folder = folder();
    folder.write("nodes.csv", &nodes_csv(Some(&FOUR)));
    let text = folder.text(&format!("plan {FILES} --out report.html"));
    for told in [text, folder.read("report.html")] {
        assert_mentions(&told, &["has 2 hubs only because", "like with like"]);
    }
    assert_mentions(&folder.read("report.html"), &["<strong>Close:</strong>"]);
    for decided in ["--hubs 2", "--fixed-cost 500", "--today today.csv"] {
        assert!(!folder.text(&format!("plan {FILES} {decided}")).contains("like with like"), "{decided}");
    }
}
