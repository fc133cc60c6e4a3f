//! Every shape of table gives the network that it describes.

use hubwright::model::{Flows, Geometry};

use crate::support::*;

#[test]
fn flow_lists_in_many_forms() {
    let lists = [
        "Von;Nach;Menge\nKöln;Lyon;1.200,5\nLyon;Gent;30\nGent;Köln;7",
        "Quantité|Ville de destination|Ville d'origine\n1 200,5|Lyon|Köln\n30|Gent|Lyon\n7|Köln|Gent",
        "Startort\tZielort\tGewicht (kg)\nKöln\tLyon\t1'200.5\nLyon\tGent\t30\nGent\tKöln\t7",
        "Flows 2026,,\n,,\norigin,dest,count\n,,t\nKöln,Lyon,1200.5\nLyon,Gent,30\n\nGent,Köln,7\nTotal,,1237.5\n\nSource: sales, 2026",
        "# from, to, flow\nfrom,to,flow\nKöln,Lyon,1200.5\nfrom,to,flow\nLyon,Gent,30\n# late\nGent,Köln,7",
        "\"from\" \"to\" \"flow\"\n\"1\" \"Köln\" \"Lyon\" 1200.5\n\"2\" \"Lyon\" \"Gent\" 30\n\"3\" \"Gent\" \"Köln\" 7",
        "origin, destination, flow\n\"Köln\", \"Lyon\", \"$1,200.50\"\nLyon, Gent, $30\nGent, Köln, $7\nGent, Lyon, $ -",
        "order_id,ship_date,ShipFrom,ShipTo,Qty\n5,2026-01-02,Köln,Lyon,1200.5\n9,2026-01-02,Lyon,Gent,30\n2,2026-01-03,Gent,Köln,7",
        "origin,destination,Europaletten\nKöln,Lyon,1200.5\nLyon,Gent,30\nGent,Köln,7",
        "origin,destination,flow,cost\nKöln,Lyon,1200.5,1\nKöln Total,,1200.5\nLyon,Gent,30,2\nGent,Köln,7,3",
        "Köln,Lyon,1200.5\nLyon,Gent,30\nGent,Köln,7",
        "Départ;Arrivée;Nombre de colis\nKöln;Lyon;1200,5\nLyon;Gent;30\nGent;Köln;7",
        "from,to,Crates per week\nKöln,Lyon,1200.5\nLyon,Gent,30\nGent,Köln,7\n\nPrepared by the planning team, March",
        "from_id,from_name,to_id,to_name,qty\n1,Köln,2,Lyon,1200.5\n2,Lyon,3,Gent,30\n3,Gent,1,Köln,7",
        "| from | to | flow |\n|---|---|---|\n| Köln | Lyon | 1200.5 |\n| Lyon | Gent | 30 |\n| Gent | Köln | 7 |",
    ];
    for list in lists {
        assert_usual_flows(&load(&[("b.csv", list), NODES]));
    }
}

#[test]
fn flow_matrices_in_many_forms() {
    let matrices = [
        ",Köln,Lyon,Gent\nKöln,0,1200.5,0\nLyon,0,0,30\nGent,7,0,0",
        "from/to;Gent;Köln;Lyon\nLyon;30;-;-\nKöln;;;1200,5\nGent;;7;",
        "Sum of flow,Column Labels\nRow Labels,Gent,Köln,Lyon,Grand Total\nGent,,7,,7\nKöln,,,1200.5,1200.5\nLyon,30,,,30\nGrand Total,30,7,1200.5,1237.5",
        "destination,Gent,Köln,Lyon,All\norigin,,,,\nGent,,7,,7\nKöln,,,1200.5,1200.5\nLyon,30,,,30\nAll,30,7,1200.5,1237.5",
        "      Köln    Lyon  Gent\nKöln     0  1200.5     0\nLyon     0       0    30\nGent     7       0     0",
        ",,1,2,3\n,,Köln,Lyon,Gent\n1,Köln,0,1200.5,0\n2,Lyon,0,0,30\n3,Gent,7,0,0",
        "Köln,Lyon,Gent\n0,1200.5,0\n0,0,30\n7,0,0",
        "Details,,Values\n,Köln,Lyon,Gent,Remarks\nKöln,0,1200.5,0,checked\nLyon,0,0,30,\nGent,7,0,0,new",
        "From,To\n,Köln,Lyon,Gent\nKöln,0,1200.5,0\nLyon,0,0,30\nGent,7,0,0",
        "0,1,2\n0,1200.5,0\n0,0,30\n7,0,0",
        "- 1200.5 -\n- - 30\n7 - -",
        "0 1200,5 0\n0 0 30\n7 0 0",
        "3\n0 1200.5 0\n0 0 30\n7 0 0",
        "Flows\n\n,0,1200.5,0\n,0,0,30\n,7,0,0\n\nIn tonnes",
    ];
    for matrix in matrices {
        let reading = load(&[("b.csv", matrix), NODES]);
        assert_usual_flows(&reading);
    }
}

#[test]
fn node_tables_in_many_forms() {
    let tables = [
        "Ciudad;Latitud;Longitud\nKöln;50,9375;6,9603\nLyon;45,764;4,8357\nGent;51,05;3,7303",
        "name,location\nKöln,\"50.9375, 6.9603\"\nLyon,\"(45.764,4.8357)\"\nGent,51.05 3.7303",
        "name,lon/lat\nKöln,6.9603;50.9375\nLyon,4.8357;45.764\nGent,3.7303;51.05",
        "name,lat,lon\nKöln,50°56'15\"N,6.9603 E\nLyon,N 45.764,4.8357°\nGent,51° 3′ N,E3.7303",
        "geom,name\nPOINT(6.9603 50.9375),Köln\nSRID=4326;POINT (4.8357 45.764),Lyon\nPoint Z (3.7303 51.05 9),Gent",
        "WKT,name\nMULTIPOINT ((6.9603 50.9375)),Köln\nMultiPoint (4.8357 45.764),Lyon\nPOINT(3.7303 51.05),Gent",
        "no,country,Sigel,Y (lat),X (lon)\n1,DE,Köln,50.9375,6.9603\n2,FR,Lyon,45.764,4.8357\n3,BE,Gent,51.05,3.7303",
        "Name,Network study\nYear,2026\nid,lat,lon\n,°,°\nKöln,50.9375,6.9603\nLyon,45.764,4.8357\nGent,51.05,3.7303\nTotal,147.7,15.5\nSource: sales, 2026",
        "name,lat,lon,source,target\nKöln,50.9375,6.9603,a,b\nLyon,45.764,4.8357,a,b\nGent,51.05,3.7303,a,b\nConfidential",
        "site name   lat       lon\nKöln        50.9375   6.9603\nLyon        45.764    4.8357\nGent        51.05     3.7303",
    ];
    let expected = load(&[NODES, FLOWS]).network;
    for table in tables {
        let reading = load(&[FLOWS, ("a.txt", table)]);
        assert_usual_flows(&reading);
        for (node, expected) in reading.network.nodes.iter().zip(&expected.nodes) {
            let (a, b) = (node.position, expected.position);
            assert!((a.x - b.x).abs() + (a.y - b.y).abs() < 1e-12, "{table}: {node:?}");
        }
    }
}

#[test]
fn node_values_are_read() {
    let nodes = "id,name,x,y,Fixed cost (€),Capacity,Candidate,Hub\n\
                 a,Alpha,0,0,€100,,yes,a\nb,Beta,-300,400,250.5,70,FALSE,a\nc,,5,5,0,inf,1,c";
    let network = load(&[("nodes.csv", nodes)]).network;
    let values: Vec<_> = network.nodes.iter().map(|it| (it.fixed_cost, it.capacity, it.candidate, it.hub)).collect();
    let expected = [
        (Some(100.0), None, true, Some(0)),
        (Some(250.5), Some(70.0), false, Some(0)),
        (Some(0.0), None, true, Some(2)),
    ];
    assert_eq!(values, expected);
    assert_eq!((network.label(0), network.label(2), network.distance(0, 1)), ("Alpha", "c", 500.0));
}

#[test]
fn shipments_are_a_whole_network() {
    let rows = "Köln,50.9375,6.9603,Lyon,45.764,4.8357,1200.5\nLyon,45.764,4.8357,Gent,51.05,3.7303,30\n\
                Gent,51.05,3.7303,Köln,50.9375,6.9603,7";
    let headers = [
        "from,from_lat,from_lon,to,to_lat,to_lon,volume",
        "origin,olat,olon,dest,dlat,dlon,trips",
        "city1,lat1,lon1,city2,lat2,lon2,cnt",
        "from,lat,lon,to,lat,lon,flow",
        "from,lat,lon,to,lat.1,lon.1,flow",
        "from,lat_x,lon_x,to,lat_y,lon_y,flow",
        "Von,Von Breite,Von Länge,Nach,Nach Breite,Nach Länge,Menge",
        "Origin,,,Destination,,,\nname,lat,lon,name,lat,lon,flow",
    ];
    let expected = distance(&load(&[NODES, FLOWS]).network, "Lyon", "Gent");
    for header in headers {
        let reading = load(&[("lanes.csv", &format!("{header}\n{rows}"))]);
        assert_usual_flows(&reading);
        assert_eq!(distance(&reading.network, "Lyon", "Gent"), expected, "{header}");
    }
}

#[test]
fn shipments_without_ids_are_named_by_their_places() {
    let trips = "start_lat,start_lng,end_lat,end_lng\n50.90,6.9,45.7,4.8\n45.7,4.8,50.9,6.9\n50.9,6.9,45.7,4.8";
    let network = load(&[("trips.csv", trips)]).network;
    assert_eq!((ids(&network), flow(&network, "50.9 6.9", "45.7 4.8")), (vec!["50.9 6.9", "45.7 4.8"], 2.0));
}

#[test]
fn shipments_join_spellings_of_one_place() {
    let reading = load(&[("lanes.csv", "from,x1,y1,to,x2,y2\nAda,0,0,Bor,3,4\nBOR,3,4,ada,9,9")]);
    assert_eq!((ids(&reading.network), flow(&reading.network, "Bor", "ada")), (vec!["Ada", "Bor", "ada"], 1.0));
    assert_warns(&reading, &["\"BOR\" as \"Bor\"", "\"Ada\" and \"ada\""]);
}

#[test]
fn a_row_of_data_is_not_taken_for_the_header() {
    let nodes = ("nodes.csv", "id,x,y\nSite 1,0,0\nSite 2,1,1");
    let flows = ("flows.csv", "Partenza,Arrivo,Colli\nSite 1,Site 2,5\nSite 2,Site 1,7");
    assert_eq!(load(&[nodes, flows]).network.total_flow(), 12.0);
}

#[test]
fn rows_count_one_without_a_flow_column() {
    let log = ("log.csv", "order,year,from,to\n71,2026,Köln,Lyon\n85,2026,Köln,Lyon\n93,2026,Gent,Lyon");
    let network = load(&[NODES, log]).network;
    assert_eq!((flow(&network, "Köln", "Lyon"), network.total_flow()), (2.0, 3.0));
}

#[test]
fn distances_in_many_forms() {
    let tables = [
        DISTANCES,
        ("b.csv", "origin,destination,Distance (km)\nLyon,Köln,720\nLyon,Gent,745\nGent,Köln,265\nGent,Lyon,"),
        ("distances.csv", "origin,destination,value\nLyon,Köln,720\nLyon,Gent,745\nGent,Köln,265"),
        ("b.csv", ",Köln,Lyon,Gent\nKöln,0,720,265\nLyon,,0,745\nGent,,,0"),
        ("Entfernungsmatrix.csv", ";Köln;Lyon;Gent\nKöln;0\nLyon;720;0\nGent;265;745;0"),
        ("dist.txt", "0\n720 0\n265 745 0"),
    ];
    for table in tables {
        let network = load(&[NODES, FLOWS, table]).network;
        let legs = [("Köln", "Lyon"), ("Lyon", "Köln"), ("Köln", "Gent"), ("Gent", "Lyon")];
        assert_eq!(legs.map(|(from, to)| distance(&network, from, to)), [720.0, 720.0, 265.0, 745.0], "{table:?}");
        assert_eq!(network.geometry, Geometry::Geographic);
    }
}

#[test]
fn only_an_empty_distance_takes_the_reverse() {
    let table = ("distances.csv", ",Köln,Lyon,Gent\nKöln,0,inf,\nLyon,720,0,N/A\nGent,265,,0");
    let network = load(&[FLOWS, table]).network;
    let legs = [("Köln", "Lyon"), ("Köln", "Gent"), ("Lyon", "Gent"), ("Gent", "Lyon")];
    assert_eq!(
        legs.map(|(from, to)| distance(&network, from, to)),
        [f64::INFINITY, 265.0, f64::INFINITY, f64::INFINITY]
    );
}

#[test]
fn one_list_holds_flows_and_distances() {
    let reading = load(&[("lanes.csv", "from,to,km,tons\nKöln,Lyon,720,1200.5\nLyon,Gent,745,30\nGent,Köln,265,7")]);
    assert_usual_flows(&reading);
    assert_eq!((distance(&reading.network, "Gent", "Lyon"), reading.receipt.schematic), (745.0, true));
}

#[test]
fn the_number_beside_a_name_is_the_id() {
    let matrix = "name,no,Köln,Lyon\nKöln,11,0,5\nLyon,12,6,0";
    let network = load(&[("flows.csv", matrix), ("distances.csv", matrix)]).network;
    assert_eq!((ids(&network), network.label(1), flow(&network, "12", "11")), (vec!["11", "12"], "Lyon", 6.0));
}

#[test]
fn ids_that_look_like_something_else_stay_nodes() {
    let names = ["Total", "SUM", "NA", "#1", "X", "id", "007", "7", "Site 1", "Frankfurt am Main Ost", "EUR", "Hub: A"];
    let rows = |line: &dyn Fn(usize) -> String| (0..names.len()).map(line).collect::<Vec<_>>().join("\n");
    let nodes = format!("id,x,y\n{}", rows(&|i| format!("{},{i},{}", names[i], i * i)));
    let list = format!("from,to,flow\n{}", rows(&|i| format!("{},{},1", names[i], names[(i + 1) % names.len()])));
    let cells = |i| (0..names.len()).map(|j| if j == (i + 1) % names.len() { ",1" } else { ",0" }).collect::<String>();
    let matrix = format!(",{}\n{}", names.join(","), rows(&|i| format!("{}{}", names[i], cells(i))));
    for flows in [list, matrix] {
        let network = load(&[("nodes.csv", &nodes), ("flows.csv", &flows)]).network;
        assert_eq!((ids(&network), network.total_flow()), (names.to_vec(), 12.0));
    }
}

#[test]
fn nodes_called_x_and_y_are_no_matrix() {
    for nodes in ["id,x,y\nX,0,0\nY,3,4", "id,X,Y\nX,0,0\nY,3,4\nZ,1,1"] {
        let network = load(&[("a.csv", nodes), ("b.csv", ",X,Y\nX,0,1\nY,2,0")]).network;
        assert_eq!((distance(&network, "X", "Y"), flow(&network, "Y", "X")), (5.0, 2.0));
    }
}

#[test]
fn nodes_without_ids_are_numbered_as_the_flows_count() {
    for (flows, expected) in [("from,to\n1,2", ["1", "2"]), ("from,to\n0,1", ["0", "1"])] {
        assert_eq!(ids(&load(&[("a.csv", "x,y\n0,0\n3,4"), ("b.csv", flows)]).network), expected);
    }
}

#[test]
fn tonne_kilometres_are_no_distance() {
    let flows = ("b.csv", "From,To,Tonnes,Tonne km\nKöln,Lyon,5,1000");
    assert_eq!(load(&[NODES, flows]).receipt.distance, "great circle, in km");
}

#[test]
fn nodes_alone_follow_gravity() {
    let reading = load(&[("towns.csv", "Stadt;Einwohner;Breite;Länge\nA;1.000;50,1;6,5\nB;3.000;51,2;7,5")]);
    assert!(matches!(reading.network.flows, Flows::Gravity { .. }));
    assert_eq!((flow(&reading.network, "A", "B"), reading.network.total_flow()), (750.0, 4000.0));
    assert_warns(&reading, &["gravity"]);
}

#[test]
fn benchmarks_are_told_by_their_contents() {
    let ap = load(&[("3.2", "3\n0 0\n3000 4000\n0 1000\n1 2 3\n4 5 6\n7 8 9\n2\n3.0\n0.75\n2.0\n")]).network;
    assert_eq!((ids(&ap), flow(&ap, "2", "3"), distance(&ap, "1", "2")), (vec!["1", "2", "3"], 6.0, 5.0));
    assert_eq!(
        (ap.defaults.collection, ap.defaults.distribution, ap.defaults.hubs.unwrap().max),
        (Some(3.0), Some(2.0), 2)
    );

    let cab = load(&[("nodes.csv", "3\r\n\r\n0\t2\t3\r\n4\t0\t6\r\n7\t8\t0\r\n\r\n0 10 20\r\n10 0 30\r\n20 31 0\r\n")])
        .network;
    assert_eq!((flow(&cab, "3", "1"), distance(&cab, "3", "2"), cab.geometry), (7.0, 31.0, Geometry::None));
}

#[test]
fn options_settle_what_headers_do_not() {
    let turkish = ("a.csv", "Şehir,Enlem,Boylam\nKöln,50.9,6.9\nLyon,45.7,4.8\nGent,51,3.7");
    assert_refused(&[turkish, FLOWS], &["a.csv", "--column"]);
    assert_usual_flows(&load_with(&[turkish, FLOWS], &columns(&["lat=enlem", "lon=Boylam"])));

    let headless = ("a.csv", "Köln,50.9,6.9\nLyon,45.7,4.8\nGent,51,3.7");
    assert_usual_flows(&load_with(&[headless, FLOWS], &columns(&["id=1", "lat=2", "lon=3"])));

    let (a, b) = (("a.csv", ",x,y\nx,0,1\ny,2,0"), ("b.csv", ",x,y\nx,0,5\ny,6,0"));
    assert_refused(&[a, b], &["--flows a.csv", "--distances"]);
    let network = load_with(&[a, b], &read_options(|options| options.flows = Some("b.csv".into()))).network;
    assert_eq!((flow(&network, "x", "y"), distance(&network, "y", "x")), (5.0, 2.0));
}

#[test]
fn a_matrix_from_r_has_its_columns_numbered_from_v1() {
    let nodes = ("nodes.csv", "id,x,y\n1,0,0\n2,300,0\n3,0,400");
    let network = load(&[nodes, ("flows.csv", "\"\",V1,V2,V3\n1,0,1,2\n2,3,0,4\n3,5,6,0")]).network;
    assert_eq!((flow(&network, "2", "3"), network.total_flow()), (4.0, 21.0));
}
