use std::collections::BTreeSet;
use std::sync::Arc;

use hubwright::model::{Design, DirectFlow, Geometry, Node, OptionSet, Problem, ProblemOptions};
use hubwright::plot::map::{Atlas, Camera, Map, Mark, Tone, Viewport};
use hubwright::plot::plane::{Point, Rect};
use hubwright::plot::{Figure, Scene, map_svg};

use crate::support::{assert_clipped, network, network_of, scatter, scene, texts};

fn plane(nodes: usize) -> Arc<Atlas> {
    Arc::new(Atlas::new(network(Geometry::Planar, &scatter(1, nodes, (0.0, 0.0), (100.0, 80.0)))))
}

fn map(atlas: &Arc<Atlas>, hubs: &[usize], earlier: &[u8]) -> Map {
    Map::new(atlas.clone(), scene(&atlas.network, hubs, &ProblemOptions::default()), earlier)
}

fn options(entries: &[(&str, &str)]) -> ProblemOptions {
    let mut options = ProblemOptions::default();
    for (name, text) in entries {
        options.set(name, text).unwrap();
    }
    options
}

#[test]
fn names_stay_text() {
    let names = ["<b>A&B</b>", "İzmir", "bell\u{7}\u{ffff}\nend", r#"font-family="halo""#];
    let node = |(index, name)| Node::new(name, hubwright::model::Point { x: index as f64, y: index as f64 });
    let network = network_of(Geometry::Planar, names.into_iter().enumerate().map(node).collect());
    let figure = Figure::titled("</title><script>\0", "]]>");
    let svg = map_svg(&network, &scene(&network, &[0, 1, 2, 3], &options(&[])), &figure);
    for label in ["&lt;b&gt;A&amp;B&lt;/b&gt;", "İzmir", "bell   end", "font-family=&quot;halo&quot;", "]]&gt;"] {
        assert!(texts(&svg).contains(&label), "no label {label}");
    }
    assert!(!svg.contains("<b>") && !svg.contains("<script"));
    assert!(svg.chars().all(|letter| letter == '\n' || !letter.is_control()));
}

#[test]
fn only_a_map_without_coordinates_is_called_schematic() {
    for geometry in [Geometry::None, Geometry::Planar, Geometry::Geographic] {
        let svg = map_svg(&network(geometry, &[(0.0, 0.0), (1.0, 2.0)]), &Scene::default(), &Figure::default());
        assert_eq!(svg.contains("Schematic"), geometry == Geometry::None);
    }
}

#[test]
fn degenerate_networks_show_their_hub() {
    let layouts: [&[(f64, f64)]; 5] = [
        &[(5.0, 5.0)],
        &[(5.0, 5.0); 30],
        &[(0.0, 1.0), (0.0, 2.0), (0.0, 3.0)],
        &[(0.0, 90.0), (0.0, -90.0)],
        &[(0.0, 0.0), (180.0, 0.0)],
    ];
    for (layout, geometry) in layouts.into_iter().flat_map(|at| [(at, Geometry::Planar), (at, Geometry::Geographic)]) {
        let network = network(geometry, layout);
        for radius in ["0.001", "15000", "1e12"] {
            let svg = map_svg(&network, &scene(&network, &[0], &options(&[("radius", radius)])), &Figure::default());
            assert!(texts(&svg).contains(&"n0"), "{layout:?} as {geometry:?}");
            assert_clipped(&svg);
        }
    }
}

#[test]
fn circles_show_the_radius_on_the_ground() {
    let positions = [(10.0, 50.0), (11.0, 50.0)];
    let circle = |geometry, entries: &[_]| scene(&network(geometry, &positions), &[0], &options(entries)).circle;
    assert_eq!(circle(Geometry::Geographic, &[]), None);
    assert_eq!(circle(Geometry::Planar, &[("radius", "100"), ("detour", "1.25")]), Some(80.0));
    assert_eq!(circle(Geometry::None, &[("radius", "100")]), None);
}

#[test]
fn trunks_add_both_directions() {
    let network = network(Geometry::Planar, &[(0.0, 0.0), (1.0, 0.0), (10.0, 0.0), (11.0, 0.0)]);
    let trunks = scene(&network, &[0, 3], &options(&[])).trunks;
    assert_eq!(trunks.iter().map(|trunk| (trunk.from, trunk.to, trunk.flow)).collect::<Vec<_>>(), [(0, 3, 2.0)]);
}

#[test]
fn links_with_vehicles_are_drawn_by_their_number() {
    let network = network(Geometry::Planar, &[(0.0, 0.0), (1.0, 0.0), (10.0, 0.0), (11.0, 0.0)]);
    let problem = Problem::for_evaluation(network.clone(), &options(&[("vehicles", "van,0.4,1"), ("direct", "on")]));
    let direct = vec![DirectFlow { from: 1, to: 2, flow: 0.25 }];
    let scene = Scene::of(&problem.unwrap(), &Design::from_allocation(vec![0, 0, 3, 3]).with_routing(direct, vec![]));
    let links = scene.trunks.iter().chain(&scene.direct).map(|link| (link.from, link.to, link.flow, link.vehicles));
    assert_eq!(links.collect::<Vec<_>>(), [(0, 3, 1.75, 5.0), (1, 2, 0.25, 1.0)]);
    let svg = hubwright::plot::map_svg(&network, &scene, &Default::default());
    assert!(svg.contains("Trunk link, weighted by vehicles") && svg.contains("Direct link, weighted by vehicles"));
}

#[test]
fn few_hubs_all_differ_in_colour_and_many_differ_from_the_nearest() {
    let atlas = plane(600);
    let few = map(&atlas, &[0, 1, 2, 3, 4, 5, 6], &[]);
    assert_eq!(few.colours()[..7].iter().collect::<BTreeSet<_>>().len(), 7);

    let hubs: Vec<usize> = (0..60).collect();
    let many = map(&atlas, &hubs, &[]);
    for &hub in &hubs {
        let mut others = hubs.clone();
        others.sort_by(|&a, &b| atlas.network.distance(hub, a).total_cmp(&atlas.network.distance(hub, b)));
        assert!(others[1..=3].iter().all(|&other| many.colours()[other] != many.colours()[hub]), "hub {hub}");
    }
}

#[test]
fn colours_stay_when_a_hub_moves() {
    let atlas = plane(600);
    for count in [5, 40] {
        let mut hubs: Vec<usize> = (0..count).collect();
        let before = map(&atlas, &hubs, &[]);
        assert_eq!(map(&atlas, &hubs, before.colours()).colours(), before.colours());

        let distance = |node: &usize| atlas.network.distance(0, *node);
        hubs[0] = (count..600).min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap();
        let after = map(&atlas, &hubs, before.colours());
        assert_eq!(after.colours()[hubs[0]], before.colours()[0]);
        assert_eq!(after.colours()[1..count], before.colours()[1..count]);
    }
}

#[test]
fn zooming_holds_the_point_under_the_pointer_and_picking_finds_it() {
    let (atlas, area) = (plane(50), Rect::sized(400.0, 300.0));
    let map = map(&atlas, &[0, 1], &[]);
    let camera = Camera::new(&atlas, area, Viewport::default());
    let at = camera.to_screen(atlas.points[7]);
    let zoomed = Camera::new(&atlas, area, camera.moved(at, at, 3.0));
    assert!(zoomed.to_screen(atlas.points[7]).distance(at) < 1e-9);
    assert_eq!(map.pick(&zoomed, at + Point::new(2.0, 0.0), 8.0), Some(7));
    assert_eq!(map.pick(&camera, Point::new(-50.0, -50.0), 8.0), None);

    let flung = Camera::new(&atlas, area, camera.moved(at, Point::new(1e6, 1e6), 1.0));
    assert!(flung.sight().meets(atlas.whole));
}

#[test]
fn a_zoomed_map_with_marks_is_clipped() {
    let atlas = Arc::new(Atlas::new(network(Geometry::Geographic, &scatter(4, 80, (-10.0, 36.0), (40.0, 20.0)))));
    let marks = [
        Mark::Focus { node: 0 },
        Mark::Route { nodes: vec![5, 0, 1, 9], tone: Tone::Accent },
        Mark::Reach { node: 3, radius: 900.0, tone: Tone::Good },
        Mark::Scores { scores: vec![(1, 2.0), (2, f64::NAN)], tone: Tone::Muted },
        Mark::Rings { nodes: vec![9999], tone: Tone::Bad },
    ];
    let view = Viewport { zoom: 6.0, ..Viewport::default() };
    assert_clipped(&map(&atlas, &[0, 1, 2], &[]).svg(&Figure::default(), Some(view), &marks));
}

#[test]
fn a_scene_of_another_network_is_ignored() {
    let (small, large) = (plane(10), plane(30));
    let stale = scene(&large.network, &[25], &options(&[]));
    let svg = |scene| map_svg(&small.network, scene, &Figure::default());
    assert_eq!(svg(&stale), svg(&Scene::default()));
}
