use crate::support::assert_mentions;
use crate::towns::*;

#[test]
fn each_scenario_is_costed_under_its_own_demand() {
    let folder = folder();
    let command = format!("scenarios {FILES} --hubs 2 --today today.csv --add Base --add Growth:demand=1.5;hubs=3");
    let result = folder.json(&command);
    assert_eq!(list(&result["scenarios"]).len(), 2);
    for (scenario, (demand, count)) in list(&result["scenarios"]).iter().zip([(1.0, 2), (1.5, 3)]) {
        let cost = demand * least_with(&hubs(scenario));
        assert_eq!(hubs(scenario).len(), count);
        assert_near(&scenario["cost"]["total"], cost);
        assert_near(&scenario["saving"], demand * total(&TODAY) - cost);
    }
    assert_mentions(&folder.text(&command), &["Growth", "demand=1.5, hubs=3"]);
}

#[test]
fn unclear_and_infeasible_scenarios_are_named() {
    let folder = folder();
    folder.fails(&format!("scenarios {FILES}"), 2, &["--add"]);
    folder.fails(&format!("scenarios {FILES} --add demand=2"), 2, &["NAME:OPTION=VALUE"]);
    folder.fails(&format!("scenarios {FILES} --add Up:demnd=2"), 2, &["Did you mean \"demand\""]);
    folder.fails(&format!("scenarios {FILES} --add Tight:radius=1;closed=t8"), 3, &["Tight:"]);
}
