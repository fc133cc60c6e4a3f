use serde_json::json;

use crate::support::{FLOWS, Folder, assert_mentions};

#[test]
fn files_come_in_any_order_or_by_role() {
    let folder = Folder::with_towns();
    let read = folder.json("inspect nodes.csv flows.csv");
    assert_eq!(read["nodes"], 4);
    assert_eq!(read["ids"], json!(["a", "b", "c", "d"]));
    assert_eq!(read["total_flow"], 12.0);
    assert_eq!(read["geometry"], "planar");
    for files in ["flows.csv nodes.csv", "--nodes nodes.csv --flows flows.csv", "nodes.csv flows.csv --flows flows.csv"]
    {
        assert_eq!(folder.json(&format!("inspect {files}")), read, "{files}");
    }
}

#[test]
fn a_file_spelt_in_two_ways_is_read_once() {
    let read = Folder::with_towns().json("inspect nodes.csv ./flows.csv --flows flows.csv");
    assert_eq!((&read["total_flow"], &read["warnings"]), (&json!(12.0), &json!([])));
}

#[test]
fn the_receipt_goes_to_standard_output_and_warnings_to_standard_error() {
    let ended = Folder::with_towns().run("inspect nodes.csv");
    assert_mentions(&ended.out, &["nodes.csv", "Total flow"]);
    assert_mentions(&ended.err, &["warning: ", "gravity"]);
}

#[test]
fn reading_options_reach_the_reader() {
    let folder = Folder::with_towns();
    folder.write("flows.csv", &format!("{FLOWS}a,nowhere,3\n"));
    folder.fails("inspect nodes.csv flows.csv", 2, &["flows.csv", "nowhere", "--skip-unknown"]);
    assert_eq!(folder.json("inspect nodes.csv flows.csv --skip-unknown")["total_flow"], 12.0);

    folder.write("odd.csv", "id,up,across\na,48.1,11.6\nb,52.5,13.4\n");
    assert_eq!(folder.json("inspect odd.csv --column lat=up --column lon=across")["geometry"], "geographic");
}

#[test]
fn a_missing_input_is_named() {
    let folder = Folder::with_towns();
    folder.fails("inspect nodes.csv flow.csv", 2, &["flow.csv", "no such file"]);
    folder.fails("inspect nodes.csv --flows flow.csv", 2, &["flow.csv"]);
    folder.fails("inspect", 2, &["--sample"]);
}

#[test]
fn a_sample_stands_in_for_files() {
    let folder = Folder::with_towns();
    assert_eq!(folder.json("inspect --sample cities")["nodes"], 300);
    assert_eq!(folder.json("inspect --sample generated --size 17")["nodes"], 17);
    folder.fails("inspect --sample cities nodes.csv", 2, &["--sample"]);
    folder.fails("inspect --sample cities --size 17", 2, &["--sample generated"]);
    folder.fails("inspect --sample moon", 2, &["us-flights"]);
}
