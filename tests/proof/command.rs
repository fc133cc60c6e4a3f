use crate::folder::{Folder, assert_mentions};

const TOWNS: &str = "nodes.csv flows.csv --hubs 2";
const POOR_SEARCH: &str = "--sample generated --size 30 --hubs 4 --algorithm sga --generations 0";

#[test]
fn solve_reports_a_proof_only_when_asked() {
    let folder = Folder::with_towns();
    let proved = folder.json(&format!("solve {TOWNS} --prove"));
    let (bound, objective) = (proved["lower_bound"].as_f64().unwrap(), proved["objective"].as_f64().unwrap());
    assert!(proved["proven"] == true && bound <= objective && objective <= bound * (1.0 + 1e-6));
    assert_mentions(&folder.text(&format!("solve {TOWNS} --prove")), &["Lower bound", "Proven optimal."]);
    assert!(folder.json(&format!("solve {TOWNS}")).get("proven").is_none());
    assert!(!folder.text(&format!("solve {TOWNS}")).contains("optimal"));
}

#[test]
fn a_better_design_from_the_proof_is_kept() {
    let folder = Folder::empty();
    let searched = folder.json(&format!("solve {POOR_SEARCH}"));
    let proved = folder.json(&format!("solve {POOR_SEARCH} --prove --out plan"));
    assert!(proved["proven"] == true && proved["objective"].as_f64() < searched["objective"].as_f64());
    assert_eq!(proved["found_by"], "proof");
    let written: serde_json::Value = serde_json::from_str(&folder.read("plan/result.json")).unwrap();
    assert_eq!((&written["hubs"], &written["lower_bound"]), (&proved["hubs"], &proved["lower_bound"]));
}

#[test]
fn with_no_time_there_is_no_proof() {
    let folder = Folder::empty();
    let stopped = folder.json(&format!("solve {POOR_SEARCH} --prove --prove-time 0"));
    assert_eq!((stopped["lower_bound"].as_f64(), stopped["proven"].as_bool()), (Some(0.0), Some(false)));
    assert!(!folder.text(&format!("solve {POOR_SEARCH} --prove --prove-time 0")).contains("optimal"));
}

#[test]
fn infeasibility_is_proven_where_the_search_can_only_fail() {
    let folder = Folder::empty();
    folder.write("nodes.csv", "id,x,y\na,0,0\nb,1,0\nc,2,0\n");
    folder.write("flows.csv", "origin,destination,flow\na,b,2\nb,c,2\nc,a,2\n");
    folder.fails("solve nodes.csv flows.csv --hubs 2 --capacity 3 --prove", 3, &["proven that no design"]);
}

#[test]
fn a_linehaul_problem_is_proven_or_its_bound_is_called_weak() {
    let (folder, trucks) = (Folder::empty(), "--sample generated --size 6 --vehicles truck,40,50,1 --generations 2");
    let proved = folder.json(&format!("solve {trucks} --prove"));
    assert!(proved["proven"] == true && proved["weak_bound"].is_null());
    let bounded = folder.json(&format!("solve {trucks} --direct on --prove"));
    assert!(bounded["proven"] == false && bounded["lower_bound"].as_f64() > Some(0.0));
    assert_mentions(bounded["weak_bound"].as_str().unwrap(), &["weak", "vehicles"]);
    assert_mentions(&folder.text(&format!("solve {trucks} --direct on --prove")), &["At most", "weak"]);
}

#[test]
fn export_counts_vehicles_and_refuses_too_many_relays() {
    let (folder, trucks) = (Folder::empty(), "--sample generated --vehicles truck,40,50,1 --mps model.mps");
    assert_eq!(folder.json(&format!("export {trucks} --size 6"))["integers"], 6 * 5);
    folder.fails(&format!("export {trucks} --size 40 --relay on"), 2, &["12,000,000"]);
}

#[test]
fn bad_times_are_refused() {
    let folder = Folder::with_towns();
    folder.fails(&format!("solve {TOWNS} --prove-time 5"), 2, &["--prove"]);
    for time in ["-1", "nan", "soon"] {
        folder.fails(&format!("solve {TOWNS} --prove --prove-time {time}"), 2, &["--prove-time", "0 or more"]);
    }
}

#[test]
fn export_refuses_a_huge_model_and_spares_its_input() {
    let folder = Folder::with_towns();
    folder.fails("export --sample cities --hubs 5 --radius 9000 --objective cost --mps big.mps", 2, &["12,000,000"]);
    assert!(!folder.path("big.mps").exists());
    folder.fails(&format!("export {TOWNS} --mps nodes.csv"), 2, &["one of the input files"]);
}

#[test]
fn a_long_id_leaves_the_lines_of_the_model_short_enough_for_cbc() {
    let folder = Folder::empty();
    folder.write("nodes.csv", &format!("id,x,y,demand\n{},0,0,1\nb,10,0,2\n", "节".repeat(900)));
    folder.text("export nodes.csv --hubs 1 --mps model.mps");
    let model = folder.read("model.mps");
    assert!(model.lines().all(|line| line.len() < 255));
    assert_mentions(&model, &["* node 1: 节节", "节...\n* node 2: b\n"]);
}
