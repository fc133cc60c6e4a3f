//! Two tables of nodes, such as customers and candidate sites, are joined.

use hubwright::read::{ReadOptions, Reading, read_batches};

use crate::support::*;

const CUSTOMERS: (&str, &str) = ("customers.csv", "id,lat,lon,demand\nAlder,50.2,8.1,119\nBirch,51.3,6.9,142\n");
const SITES: (&str, &str) = ("candidates.csv", "id,lat,lon,fixed cost\nElm,53.4,10.1,70\nBirch,51.31,6.9,90\n");

fn candidates(Reading { network, .. }: &Reading) -> Vec<(&str, Option<f64>)> {
    let nodes = network.nodes.iter().filter(|node| node.candidate);
    let mut sites: Vec<_> = nodes.map(|node| (node.id.as_str(), node.fixed_cost)).collect();
    sites.sort_by_key(|site| site.0);
    sites
}

#[test]
fn only_the_sites_may_be_hubs_however_the_tables_come() {
    let options = ReadOptions::default();
    let in_turn = |first, second| read_batches(vec![sources(&[first]), sources(&[second])], &options, &mut |_| {});
    let sheets = saved(workbook(&[("Customers", CUSTOMERS.1), ("Sites", SITES.1)]));
    let in_book = hubwright::read::read(vec![sheets], &options);
    for reading in
        [attempt(&[CUSTOMERS, SITES], &options), in_turn(CUSTOMERS, SITES), in_turn(SITES, CUSTOMERS), in_book]
    {
        let reading = reading.unwrap();
        assert_eq!((reading.network.size(), reading.network.total_flow()), (3, 261.0));
        assert_eq!(candidates(&reading), [("Birch", Some(90.0)), ("Elm", Some(70.0))]);
    }
}

#[test]
fn two_regions_are_all_candidates() {
    let reading = load(&[("north.csv", "id,lat,lon\nElm,53.4,10.1\n"), ("south.csv", "id,lat,lon\nFir,49.1,9.3\n")]);
    assert_eq!(candidates(&reading).len(), 2);
}

#[test]
fn one_id_in_two_places_is_refused() {
    let moved = ("candidates.csv", "id,lat,lon\nElm,53.4,10.1\nBirch,48,11\n");
    assert_refused(&[CUSTOMERS, moved], &["different places", "\"Birch\""]);
}

#[test]
fn customers_and_sites_are_joined_where_towns_place_them() {
    let sites = ("sites.csv", "id,city,fixed_cost\nS1,Orléans,500\nS2,Valence,400");
    for customers in ["id,city,demand\nA,Nice,100\nB,Paris,200", "id,lat,lon,demand\nA,43.7,7.27,100\nB,48.87,2.31,200"]
    {
        let reading = load_with(&[("customers.csv", customers), sites], &options(&[("country", "FR")]));
        assert_eq!(reading.network.size(), 4);
        assert_eq!(candidates(&reading), [("S1", Some(500.0)), ("S2", Some(400.0))]);
    }
    assert_refused(
        &[NODES, FLOWS, ("limits.csv", "city,capacity\nGhent,1\nLyons,2\nCologne,3")],
        &["not among the nodes"],
    );
    let costs = load(&[NODES, FLOWS, ("costs.csv", "city,fixed_cost\nGent,1\nLyon,2\nKöln,3")]);
    assert_eq!(candidates(&costs), [("Gent", Some(1.0)), ("Köln", Some(3.0)), ("Lyon", Some(2.0))]);
}
