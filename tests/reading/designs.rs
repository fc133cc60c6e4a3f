//! A design is read against a network.

use hubwright::io::read::{Source, read_design};

use crate::support::*;

fn hubs(text: &str) -> Result<Vec<usize>, String> {
    let network = load(&[NODES, FLOWS]).network;
    read_design(&Source::new("today.csv", text), &network).map(|it| it.design.hub_of).map_err(|it| it.to_string())
}

#[test]
fn designs_in_many_forms() {
    let designs = [
        "node,hub\nKöln,Gent\nLyon,Lyon\nGent,Gent",
        "Today\n\nHub;Standort;km\nLYON;Lyon;0\nGent;Köln;265",
        "Kunde,Lager\nKöln,Gent\nLyon,Lyon\nGent,Gent",
        "Köln\tGent\nLyon\tLyon",
    ];
    for design in designs {
        assert_eq!(hubs(design), Ok(vec![2, 1, 2]), "{design}");
    }
}

#[test]
fn faulty_designs_are_refused() {
    assert_mentions(
        &hubs("node,hub\nKöln,Gnet\nLyon,Lyon").unwrap_err(),
        &["today.csv, row 2", "\"Gnet\"", "\"Gent\""],
    );
    assert_mentions(&hubs("node,hub\nKöln,Gent").unwrap_err(), &["no hub for \"Lyon\""]);
    assert_mentions(&hubs("node,hub\nKöln,Gent\nLyon,Lyon\nKöln,Lyon").unwrap_err(), &["row 4", "\"Köln\""]);
    assert_mentions(&hubs(FLOWS.1).unwrap_err(), &["node and hub"]);
}
