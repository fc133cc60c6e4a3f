//! No cost is dropped, or taken as 0, unless the user says so.

use crate::support::*;

fn vehicles(headers: &str, cells: &str) -> String {
    format!("vehicle,capacity,{headers}\nvan,5,{cells}")
}

#[test]
fn parts_of_a_cost_add_up_and_a_total_stands_alone() {
    let cases = [
        ("fuel cost per km,toll per km", "0.7,0.4"),
        ("cost per km,toll (ct/km)", "0.7,40"),
        ("fuel cost per km,toll per km,total cost per km", "0.7,0.3,1.1"),
        ("cost per km,fuel per km,toll per km", "1.1,0.7,0.4"),
        ("cost per km,speed (km per h),litres per 100 km,km per day", "1.1,70,30,500"),
    ];
    for (headers, cells) in cases {
        assert_eq!(fleet(&load(&[NODES, ("v.csv", &vehicles(headers, cells))])), "van,5,0,1.1", "{headers}");
    }
}

#[test]
fn alternatives_and_unexplained_rates_are_asked() {
    let fleets = |headers, words| {
        Vec::from_iter(answered(&[NODES, ("v.csv", &vehicles(headers, "2,3"))], &[words]).iter().map(fleet))
    };
    assert_eq!(fleets("cost per km loaded,cost per km empty", "each give"), ["van,5,0,5", "van,5,0,2", "van,5,0,3"]);
    assert_eq!(fleets("cost per trip,rate", "\"rate\""), ["van,5,5,0", "van,5,2,3", "van,5,2,0,,,,3", "van,5,2,0"]);
    assert_eq!(fleets("cost,axles", "\"cost\"")[..2], ["van,5,2,0", "van,5,0,2"]);
    let rents = ("n.csv", "id,x,y,fixed cost,rent,cost centre\na,0,0,5,2,4711\nb,1,1,6,3,4712");
    assert_eq!(answered(&[rents], &["\"rent\""])[0].network.nodes[1].fixed_cost, Some(9.0));
}

#[test]
fn an_empty_rate_among_filled_ones_is_asked() {
    for row in ["truck,9,6,", "truck,9,6"] {
        let table = vehicles("cost per trip,cost per km", &format!("3,1\n{row}"));
        let readings = answered(&[NODES, ("a.csv", &table)], &["a.csv, row 3, column \"cost per km\""]);
        assert_eq!(Vec::from_iter(readings.iter().map(fleet)), ["van,5,3,1;truck,9,6,1", "van,5,3,1;truck,9,6,0"]);
    }
    answered(&[NODES, ("a.csv", "size,capacity,fixed_cost\nS,1,1\nL,3,")], &["row 3", "fixed cost is empty"]);
}

#[test]
fn a_site_without_a_cost_is_not_the_free_hub() {
    let sites = |header: &str, cell: &str| {
        format!("id,x,y,fixed_cost,{header}\na,0,0,4,{cell}\nb,1,1,-,{cell}\nc,2,0,8,{cell}")
    };
    let plain = load(&[("n.csv", &sites("note", "n"))]);
    assert_eq!(Vec::from_iter(plain.network.nodes.iter().map(|node| node.candidate)), [true, false, true]);
    assert_warns(&plain, &["no fixed cost for \"b\""]);
    for table in [sites("candidate", "yes"), sites("hub", "b")] {
        let costs = answered(&[("n.csv", &table)], &["\"b\""]).into_iter().map(|it| it.network.nodes[1].fixed_cost);
        assert_eq!(Vec::from_iter(costs), [Some(6.0), Some(0.0)]);
    }
}

#[test]
fn clock_times_and_the_cost_per_hour_are_read_and_written() {
    let nodes = ("n.csv", "id,x,y,cut-off,due\na,0,0,19:30,\nb,1,1,7:15 pm,0800");
    let reading = load(&[nodes, ("v.csv", &vehicles("cost per hour", "30"))]);
    let files = hubwright::export::network_files(&reading.network);
    let again = load(&Vec::from_iter(files.iter().map(|file| (&file.name[..], &file.text[..]))));
    for reading in [reading, again] {
        let hours = reading.network.nodes.iter().flat_map(|node| [node.cut_off, node.due].map(|it| Some(it?.hours())));
        assert_eq!(Vec::from_iter(hours), [Some(19.5), None, Some(19.25), Some(8.0)]);
        assert_eq!(fleet(&reading), "van,5,0,0,,,,30");
    }
}

#[test]
fn money_beside_a_hubs_fixed_cost_is_asked_about_unless_it_is_earned() {
    let nodes =
        |header: &str| format!("id,x,y,fixed cost (€),{header}\nKöln,0,0,100,5\nLyon,1,1,100,5\nGent,2,0,100,5");
    for header in ["staff (€)", "security (€)"] {
        let readings = answered(&[("nodes.csv", &nodes(header)), FLOWS], &[header, "may be a cost"]);
        assert_eq!(readings[0].network.nodes[0].fixed_cost, Some(105.0));
    }
    assert_eq!(load(&[("nodes.csv", &nodes("revenue (€)")), FLOWS]).network.nodes[0].fixed_cost, Some(100.0));
}

#[test]
fn the_rate_for_running_empty_is_no_part_of_the_loaded_one() {
    let fleet = ("fleet.csv", "equipment,capacity,linehaul ($/km),deadhead ($/km)\nvan,44,2,1.2");
    assert_refused(&[NODES, FLOWS, fleet], &["each give a cost per distance"]);
}

#[test]
fn beside_vehicles_a_yearly_cost_asks_what_the_flows_cover() {
    let nodes = ("nodes.csv", "id,x,y,fixed cost (k€/year)\nKöln,0,0,500\nLyon,1,1,500\nGent,2,0,500");
    let readings = answered(&[nodes, FLOWS, ("fleet.csv", "vehicle,capacity,cost per trip\nvan,5,1")], &["per year"]);
    let costs = [&readings[0], &readings[3]].map(|reading| reading.network.nodes[0].fixed_cost);
    assert_eq!(costs, [Some(2000.0), Some(500_000.0)]);
}

#[test]
fn the_column_that_fits_the_vehicles_is_taken_or_offered() {
    let flows = ("flows.csv", "origin,destination,pallets,weight_kg\nKöln,Lyon,4,2400\nLyon,Gent,3,1500");
    let both = load(&[NODES, flows, ("fleet.csv", "vehicle,payload_kg,pallet_spaces,cost per trip\nartic,24000,33,9")]);
    assert!(fleet(&both).starts_with("artic,33,"), "{}", fleet(&both));
    let by_weight = ("fleet.csv", "vehicle,payload_kg,cost per trip\nartic,24000,9");
    assert_eq!(answered(&[NODES, flows, by_weight], &["weight_kg"])[0].network.total_flow(), 3900.0);
}
