use crate::support::assert_mentions;
use crate::towns::*;

#[test]
fn losing_a_hub_costs_what_enumeration_says() {
    let result = folder().json(&format!("alternatives {FILES} --hubs 2 --design today.csv"));
    assert_eq!(list(&result["losses"]).len(), 2);
    for loss in list(&result["losses"]) {
        let lost = index(&loss["hub"]);
        let rest: Vec<usize> = [0, 4].into_iter().filter(|&hub| hub != lost).collect();
        assert_near(&loss["absorbed"]["design"]["extra_cost"], least_with(&rest) - total(&TODAY));
        let others = pairs().filter(|&(a, b)| a < b && a != lost && b != lost);
        let least = others.map(|(a, b)| least_with(&[a, b])).fold(f64::INFINITY, f64::min);
        assert_near(&loss["replanned"]["design"]["extra_cost"], least - total(&TODAY));
    }
}

#[test]
fn alternatives_keep_the_rules_and_do_more_than_move_next_door() {
    let result = folder().json(&format!("alternatives {FILES} --hubs 3 --open t3"));
    let (base, others) = (&result["base"], list(&result["alternatives"]));
    assert!(!others.is_empty());
    assert!(others.is_sorted_by_key(|other| other["extra_cost"].as_f64()));
    // The towns lie in three tight groups, with one in the middle.
    let groups = |design| hubs(design).into_iter().map(|hub| [0, 0, 0, 1, 1, 1, 2, 2, 3][hub]).collect::<Vec<_>>();
    for other in others {
        assert_near(&other["extra_cost"], total(&allocation(other)) - total(&allocation(base)));
        assert!(hubs(other).contains(&3) && hubs(other).len() == 3);
        assert_ne!(groups(other), groups(base));
    }
}

#[test]
fn a_loss_that_the_rest_cannot_bear_has_no_price() {
    let folder = folder();
    for options in ["--hubs 1", "--hubs 3 --radius 80"] {
        let result = folder.json(&format!("alternatives {FILES} {options}"));
        assert!(list(&result["losses"]).iter().any(|loss| loss["absorbed"]["design"].is_null()), "{options}");
    }
    folder.fails(&format!("alternatives {FILES} --hubs 3 --design today.csv"), 2, &["has 2 hubs", "feasible"]);
}

#[test]
fn under_cover_the_objective_comes_first() {
    let folder = folder();
    for (options, weight, words) in [("", 1.0, "+0 hubs, cost"), ("--fixed-cost 50", 50.0, "+0 fixed, cost")] {
        let command = format!("alternatives {FILES} --objective cover --radius 80 {options}");
        let result = folder.json(&command);
        let others = list(&result["alternatives"]);
        assert!(!others.is_empty() && others.is_sorted_by_key(|other| other["extra_objective"].as_f64()));
        for other in others {
            let more_hubs = hubs(other).len() as f64 - hubs(&result["base"]).len() as f64;
            assert_near(&other["extra_objective"], weight * more_hubs);
        }
        assert_mentions(&folder.text(&command), &[words]);
    }
}
