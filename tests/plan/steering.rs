use std::sync::Arc;

use hubwright::io::read::{ReadOptions, Source, read};
use hubwright::model::{Design, OptionSet, Problem, ProblemOptions};
use hubwright::plan::{Edit, Entries, Rule, Scenario, SiteEdit, Work};

use crate::towns::*;

fn problem(options: &[(&str, &str)]) -> Problem {
    let files = vec![Source::new("nodes.csv", nodes_csv(None)), Source::new("flows.csv", flows_csv())];
    let network = Arc::new(read(files, &ReadOptions::default()).unwrap().network);
    Problem::for_evaluation(network, &ProblemOptions::from_entries(options.iter().copied()).unwrap()).unwrap()
}

#[test]
fn the_price_of_each_move_is_the_change_in_the_total() {
    let folder = folder();
    for node in [1, 7, 8] {
        let service = &folder.json(&format!("route {FILES} --design today.csv --from t{node}"))["service"];
        let own_cost = |pair| legs(&TODAY, pair).iter().zip(FACTORS).map(|(leg, factor)| leg * factor).sum::<f64>();
        let own_pairs = pairs().filter(|&(from, to)| from == node || to == node);
        assert_near(&service["cost"], own_pairs.map(|pair| flow(pair.0, pair.1) * own_cost(pair)).sum());
        assert_eq!(list(&service["choices"]).len(), 2);
        for choice in list(&service["choices"]) {
            let mut moved = TODAY;
            moved[node] = index(&choice["hub"]["id"]);
            assert_near(&choice["extra"], total(&moved) - total(&TODAY));
            let result = folder.json(&format!("evaluate {FILES} --design today.csv --move t{node}=t{}", moved[node]));
            assert_near(&result["cost"]["total"], total(&moved));
        }
    }
}

#[test]
fn a_move_needs_a_hub_to_go_to_and_a_node_that_is_none() {
    let (folder, evaluate) = (folder(), format!("evaluate {FILES} --design today.csv --move"));
    folder.fails(&format!("{evaluate} t1=t2"), 2, &["t2 is not a hub"]);
    folder.fails(&format!("{evaluate} t0=t4"), 2, &["serves itself"]);
    folder.fails(&format!("{evaluate} t0"), 2, &["NODE=HUB"]);
}

#[test]
fn opening_and_closing_leave_other_nodes_where_they_were() {
    let (problem, far_fetched) = (problem(&[]), Design::from_allocation(vec![0, 4, 0, 4, 4, 4, 0, 4, 0]));
    let apply = |edit: Edit, design: Option<&Design>| edit.apply(&problem, design).unwrap();
    let opened = apply(Edit::Open { node: 6 }, Some(&far_fetched)).unwrap();
    assert_eq!(opened, Design::from_allocation(vec![0, 4, 0, 4, 4, 4, 6, 6, 6]));
    let closed = apply(Edit::Close { node: 0 }, Some(&opened)).unwrap();
    assert_eq!(closed, Design::from_allocation(vec![4, 4, 6, 4, 4, 4, 6, 6, 6]));
    let first = apply(Edit::Open { node: 3 }, None).unwrap();
    assert_eq!((first.hub_of.clone(), apply(Edit::Close { node: 3 }, Some(&first))), (vec![3; SIZE], None));
}

#[test]
fn a_site_edit_replaces_what_was_said_of_that_site_alone() {
    let problem = problem(&[("open", "T1,t2"), ("node-costs", "T1=5,t3=7")]);
    let changes = |edit: SiteEdit| edit.changes(&problem, 1).map(|entries| entries.0);
    let forbidden = changes(SiteEdit::Rule { rule: Rule::Cannot }).unwrap();
    assert_eq!((&*forbidden["open"], &*forbidden["closed"]), ("t2", "t1"));
    assert_eq!(changes(SiteEdit::FixedCost { text: "9".into() }).unwrap()["node-costs"], "t3=7,t1=9");
    assert_eq!(changes(SiteEdit::FixedCost { text: String::new() }).unwrap()["node-costs"], "t3=7");
    assert!(changes(SiteEdit::Capacity { text: "-1".into() }).unwrap_err().to_string().contains("the capacity"));
}

#[test]
fn solving_again_never_loses_what_the_given_design_had() {
    let plan = folder()
        .json(&format!("plan {FILES} --hubs 2 --design today.csv --algorithm sga --population 1 --generations 0"));
    assert_eq!(allocation(&plan), TODAY);
}

#[test]
fn work_by_hand_carries_over_to_corrected_data_alone() {
    let network =
        |nodes: &str| Arc::new(read(vec![Source::new("nodes.csv", nodes)], &ReadOptions::default()).unwrap().network);
    let design = Design::from_allocation(vec![0, 0]);
    let scenario =
        Scenario { name: "Base".into(), settings: Entries::default(), design: design.clone(), by_hand: false };
    let (today, current) = (Some(design.clone()), Some(design.clone()));
    let work = Work { today, current, scenarios: vec![scenario], ..Work::default() };
    let before = network("id,x,y,size\na,0,0,1\nb,9,9,2");

    let resized = network("id,x,y,size\na,0,0,5\nb,9,9,7");
    let kept = work.clone().carried_over(&before, &resized).unwrap();
    assert_eq!((&kept.today, &kept.current, kept.scenarios[0].by_hand), (&work.today, &work.current, true));
    let recommended = Work { solved_for: Some(Entries::default()), ..work.clone() };
    assert_eq!(recommended.carried_over(&before, &resized).unwrap().current, None);
    let with_hubs = work.clone().carried_over(&before, &network("id,x,y,hub\na,0,0,b\nb,9,9,b")).unwrap();
    assert_eq!(with_hubs.today.unwrap().hubs, [1]);
    assert_eq!(work.clone().carried_over(&network("id,x,y\na,0,0\nb,9,9"), &network("id,x,y\na,1,2\nb,3,4")), None);
    for unrelated in ["id,x,y,size\na,0,0,1\nc,9,9,2", "id,x,y,size\na,3,3,5\nb,4,4,7"] {
        assert_eq!(work.clone().carried_over(&before, &network(unrelated)), None);
    }
}
