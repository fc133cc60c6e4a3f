use hubwright::plot::map::LabelSpace;
use hubwright::plot::plane::{Point, Rect};

use crate::support::scatter;

#[test]
fn a_clipped_segment_keeps_its_slope() {
    let clip = Rect::sized(10.0, 10.0);
    let cut = clip.clip_segment(Point::new(-10.0, 0.0), Point::new(30.0, 10.0)).unwrap();
    assert!(cut[0].distance(Point::new(0.0, 2.5)) < 1e-9 && cut[1].distance(Point::new(10.0, 5.0)) < 1e-9, "{cut:?}");
    assert_eq!(clip.clip_segment(Point::new(-5.0, 2.0), Point::new(2.0, -5.0)), None);
    assert_eq!(clip.clip_segment(Point::new(1.0, 1.0), Point::new(2.0, f64::INFINITY)), None);
}

#[test]
fn a_line_that_leaves_and_returns_falls_in_two() {
    let line = [Point::new(1.0, 5.0), Point::new(2.0, 6.0), Point::new(5.0, 50.0), Point::new(9.0, 5.0)];
    let pieces = Rect::sized(10.0, 10.0).clip_line(&line);
    assert_eq!(pieces.iter().map(Vec::len).collect::<Vec<_>>(), [3, 2]);
}

#[test]
fn a_polygon_around_the_clip_fills_it() {
    let clip = Rect::sized(8.0, 8.0);
    let corners = clip.clip_polygon(&[Point::new(-64.0, -64.0), Point::new(192.0, -64.0), Point::new(-64.0, 192.0)]);
    assert_eq!((corners.len(), Rect::around(corners)), (4, clip));
}

#[test]
fn labels_cover_neither_each_other_nor_a_marker() {
    let area = Rect::sized(400.0, 300.0);
    let markers: Vec<Point> =
        scatter(1, 80, (0.0, 0.0), (400.0, 300.0)).iter().map(|&(x, y)| Point::new(x, y)).collect();
    let signs: Vec<Rect> = markers.iter().map(|&marker| Rect::centred(marker, 8.0, 8.0)).collect();
    let mut space = LabelSpace::new(area, signs.clone());
    let labels: Vec<Rect> = markers.iter().filter_map(|&marker| space.claim(marker, 4.0, 45.0, 11.0)).collect();
    assert!(labels.len() > 30, "only {} labels found room", labels.len());
    for (index, label) in labels.iter().enumerate() {
        assert!(area.encloses(*label));
        assert!(labels[..index].iter().chain(&signs).all(|other| !other.meets(*label)));
    }
}
