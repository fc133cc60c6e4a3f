use crate::support::{FLOWS, Folder, NODES, assert_mentions, without_times};

#[test]
fn generated_files_hold_the_same_network_as_the_generated_sample() {
    let folder = Folder::empty();
    let shape = "--size 40 --pairs 300 --clusters 3 --network-seed 7";
    let made = folder.json(&format!("generate {shape} --out new/network"));
    assert_eq!((made["nodes"].as_u64(), made["pairs"].as_u64()), (Some(40), Some(300)));
    assert_eq!(folder.read("new/network/flows.csv").lines().count(), 301);

    let solve = |input: &str| without_times(&folder.json(&format!("solve {input} --hubs 3 --generations 3")));
    assert_eq!(solve("new/network/nodes.csv new/network/flows.csv"), solve(&format!("--sample generated {shape}")));
}

#[test]
fn impossible_shapes_are_refused_before_anything_is_written() {
    let folder = Folder::empty();
    folder.fails("generate --size 1 --out network", 2, &["--size", "2 to 20000"]);
    folder.fails("generate --size 5 --pairs 26 --out network", 2, &["pairs", "at most 25"]);
    assert!(!folder.path("network").exists());
}

#[test]
fn a_users_own_table_is_moved_aside_and_a_generated_one_replaced() {
    let folder = Folder::with_towns();
    assert_mentions(&folder.run("generate --size 5 --out .").err, &["nodes.csv.bak", "flows.csv.bak"]);
    let again = folder.run("generate --size 6 --out .");
    assert_eq!((again.status, again.err.as_str(), folder.read("nodes.csv").lines().count()), (Some(0), "", 7));

    let edited = folder.read("nodes.csv") + "mine,1,1\n";
    folder.write("nodes.csv", &edited);
    folder.text("generate --size 7 --out .");
    assert_eq!(
        ["nodes.csv.bak", "flows.csv.bak", "nodes.csv.2.bak"].map(|name| folder.read(name)),
        [NODES, FLOWS, &edited]
    );
    assert!(!folder.path("flows.csv.2.bak").exists());
}
