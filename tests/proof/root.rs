//! What a program sees that imports from the crate's root alone.

use std::sync::Arc;

use hubwright::{
    ColumnChoice, Decimal, FoundBy, HubSize, LinkKind, Meaning, OptionSet, Problem, Proof, ProofError, ReadOptions,
    Reading, Receipt, Role, Rows, Settings, SheetChoice, Solver, Source, Vehicle, prove, read,
};

fn towns() -> Reading {
    let nodes = Source::new("nodes.csv", "id;x;Nord\na;0;0\nb;1,5;0\nc;4;0\n");
    let flows = Source::new("flows.csv", "origin;destination;flow\na;b;2\nb;c;2\nc;a;2\n");
    let column: ColumnChoice = "y=Nord".parse().unwrap();
    assert_eq!(column.meaning, Meaning::Y);
    let mut options = ReadOptions::default();
    (options.columns, options.decimal) = (vec![column], Some(Decimal::Comma));
    read(vec![nodes, flows], &options).unwrap()
}

fn proof(options: &[(&str, &str)], seconds: f64) -> Result<Proof, ProofError> {
    let settings = Settings::from_entries(options.iter().copied()).unwrap();
    let problem = Problem::new(Arc::new(towns().network), &settings.problem).unwrap();
    let mut solver = Solver::new(Arc::new(problem), &settings.search, &settings.stop).unwrap();
    solver.run(&|| 0.0);
    prove(&solver, seconds, &|| 0.0)
}

#[test]
fn a_search_is_proven_within_the_time_given() {
    let (proved, hurried) = (proof(&[("hubs", "1")], 60.0).unwrap(), proof(&[("hubs", "1")], 0.0).unwrap());
    assert_eq!((proved.proven, proved.found_by, proved.outcome.design.objective), (true, FoundBy::Search, 16.0));
    assert!(proved.lower_bound <= 16.0 && proved.lower_bound > 15.9999);
    assert_eq!((hurried.proven, hurried.lower_bound), (false, 0.0));
}

#[test]
fn a_refutation_is_told_from_a_search_that_failed() {
    let options = [("hubs", "2"), ("capacity", "3")];
    assert_eq!(proof(&options, 60.0), Err(ProofError::Infeasible));
    assert!(matches!(proof(&options, 0.0), Err(ProofError::NothingFeasible(_))));
}

#[test]
fn the_types_in_options_and_results_can_be_named() {
    let receipt: Receipt = towns().receipt;
    assert_eq!(receipt.nodes, 3);
    assert_eq!("flows=May".parse::<SheetChoice>().unwrap().role, Some(Role::Flows));
    let settings = Settings::from_entries([("vehicles", "van,5,1,1,,feeder"), ("hub-sizes", "S,9,1")]).unwrap();
    let (Rows(fleet), Rows(sizes)): (Rows<Vehicle>, Rows<HubSize>) =
        settings.problem.vehicles.zip(settings.problem.hub_sizes).unwrap();
    assert_eq!((&fleet[0].links[..], sizes[0].capacity), (&[LinkKind::Feeder][..], 9.0));
}
