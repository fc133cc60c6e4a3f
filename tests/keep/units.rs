//! A project keeps the unit of its flows, so that what was typed still fits newer ones.

use hubwright::plan::FlowTable;

use crate::planner::*;

fn flows(header: &str, factor: f64) -> String {
    let rows = [("A,D", 2000.0), ("B,C", 5000.0), ("E,C", 3000.0)].map(|(pair, kg)| format!("{pair},{}", kg * factor));
    format!("origin,destination,{header}\n{}", rows.join("\n"))
}

fn in_kg_per_week() -> Planner {
    let mut planner = Planner::new(&[NODES, ("flows.csv", &flows("flow (kg per week)", 1.0))]);
    planner.set("vehicles", "van,1000,50,1");
    planner.save_and_reopen();
    planner
}

#[test]
fn a_scenarios_flows_are_converted_to_the_projects_unit() {
    let mut planner = in_kg_per_week();
    planner.keep("own", None);
    planner.keep("tonnes", Some(("tonnes.csv", &flows("flow (t)", 0.001))));
    planner.keep("yearly", Some(("yearly.csv", &flows("flow (t per year)", 0.052))));
    let costs: Vec<f64> = planner.scenarios().into_iter().map(|scenario| scenario.0).collect();
    assert!(costs.len() == 3 && costs.iter().all(|cost| (cost / costs[0] - 1.0).abs() < 1e-9), "{costs:?}");
}

#[test]
fn a_scenario_says_what_it_converts_and_refuses_what_it_cannot() {
    let mut planner = in_kg_per_week();
    let mut draft = |header: &str| {
        let content = planner.0.attachments.add(flows(header, 1.0).into());
        planner.0.draft_scenario(planner.settings(), Some(FlowTable { name: "next.csv".into(), content }))
    };
    assert!(draft("flow (t)").unwrap().warnings.concat().contains("from tonnes to kg"));
    assert!(draft("flow (m3)").unwrap_err().to_string().contains("in m³, but the project's are in kg"));
}

#[test]
fn corrected_flows_take_the_projects_unit_and_another_networks_keep_their_own() {
    let mut planner = in_kg_per_week();
    planner.open(&[("flows.csv", &flows("flow (t)", 0.002))]).account();
    assert_eq!(planner.0.network.total_flow(), 20_000.0);
    assert!(in_kg_per_week().open(&[("flows.csv", &flows("pallets", 1.0))]).account().contains("now in pallets"));

    let other =
        [("nodes.csv", "id,x,y\nP,0,0\nQ,9,9\nR,5,1"), ("flows.csv", "origin,destination,flow (t)\nP,Q,3\nQ,R,4")];
    assert_eq!(planner.open(&other), Came::Started);
    assert_eq!(planner.0.network.total_flow(), 7.0);
}
