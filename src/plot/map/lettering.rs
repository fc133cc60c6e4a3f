//! The words on a map: hubs' names, pointers to hubs out of sight, the scale, and notes.

use std::f64::consts::FRAC_PI_2;

use plotters::style::Color;

use super::ground::grid_step;
use super::labels::LabelSpace;
use super::projection::Projection;
use super::symbols::Symbols;
use super::{Camera, Map};
use crate::model::{EARTH_RADIUS_KM, Geometry};
use crate::plan::round_down;
use crate::plot::number::grouped;
use crate::plot::pen::{Pen, Surface};
use crate::plot::plane::{Point, Rect};
use crate::plot::text::Font;
use crate::plot::theme::Theme;

const KM_PER_MILE: f64 = 1.609344;
const WIDEST_LABEL: f64 = 140.0;
/// The square pixels of map that earn one label. The busiest hubs come first, and zooming in reveals the rest.
const ROOM_PER_LABEL: f64 = 7_500.0;
/// A hub with no other within this many pixels is labelled in any case.
const ALONE: f64 = 30.0;
const INSET: f64 = 10.0;
const POINTER_RADIUS: f64 = 6.0;

/// A node that may get a label, and where its sign is.
struct Marker {
    node: usize,
    at: Point,
    radius: f64,
}

pub fn draw(pen: &mut Pen<impl Surface>, map: &Map, camera: &Camera, theme: &Theme) {
    let symbols = Symbols::new(map, camera);
    let footer = draw_footer(pen, map, camera, theme);
    let mut hubs = map.scene.hubs().to_vec();
    hubs.sort_by(|&a, &b| map.loads[b].total_cmp(&map.loads[a]));

    let mut markers = Vec::new();
    for node in hubs {
        let at = camera.to_screen(map.atlas.points[node]);
        if camera.area.contains(at) {
            markers.push(Marker { node, at, radius: symbols.radius(map, node) });
        } else if !map.atlas.home.contains(map.atlas.points[node]) && camera.zoom <= 1.0 {
            // The first framing must not hide that an outlier is a hub.
            let edge = camera.area.grown(-INSET).nearest(at);
            let angle = libm::atan2(at.y - edge.y, at.x - edge.x);
            pen.regular(edge, POINTER_RADIUS + 2.5, 3, angle, theme.land);
            pen.regular(edge, POINTER_RADIUS, 3, angle, map.colour(node, theme));
            markers.push(Marker { node, at: edge, radius: POINTER_RADIUS });
        }
    }

    let mut space = label_space(map, camera, &markers, footer);
    let font = Font::new(symbols.label, theme.ink).bold().centred().with_halo(theme.land);
    let quota = (camera.area.width() * camera.area.height() / ROOM_PER_LABEL).ceil() as usize;
    let is_alone =
        |marker: &Marker| markers.iter().all(|other| other.node == marker.node || other.at.distance(marker.at) > ALONE);
    for (_, marker) in markers.iter().enumerate().filter(|&(rank, marker)| rank < quota || is_alone(marker)) {
        let name = font.fit(map.atlas.network.label(marker.node), WIDEST_LABEL);
        if let Some(room) = space.claim(marker.at, marker.radius, font.width(&name), font.size) {
            pen.text(&name, room.centre(), &font);
        }
    }
}

fn label_space(map: &Map, camera: &Camera, markers: &[Marker], footer: Option<Rect>) -> LabelSpace {
    let signs = markers.iter().map(|marker| Rect::centred(marker.at, 2.0 * marker.radius, 2.0 * marker.radius));
    let mut space = LabelSpace::new(camera.area.grown(-2.0), signs.chain(footer));
    for trunk in &map.scene.trunks {
        let ends = [trunk.from, trunk.to].map(|hub| camera.to_screen(map.atlas.points[hub]));
        space.avoid(ends, trunk.flow / map.scene.trunks[0].flow);
    }
    space
}

/// Draws the scale and the notes along the bottom edge, and returns the room that they take.
fn draw_footer(pen: &mut Pen<impl Surface>, map: &Map, camera: &Camera, theme: &Theme) -> Option<Rect> {
    let font = Font::new(10.5, theme.muted).with_halo(theme.land);
    let start = Point::new(camera.area.left + INSET, (camera.area.bottom - INSET - 2.0).floor() + 0.5);
    let mut end = start;
    let mut notes = Vec::new();
    if let Some((length, label)) = scale_bar(map, camera) {
        end.x += length;
        let tick = Point::towards(-FRAC_PI_2) * 4.0;
        let drop = Point::new(0.0, 2.0);
        pen.line(&[start + tick, start, end, end + tick].map(|at| at + drop), theme.muted.mix(0.8), 1.0);
        end.x += 6.0;
        notes.push(label);
    }
    if map.atlas.network.geometry == Geometry::None {
        notes.push("Schematic: positions are not locations".to_owned());
    }
    let hidden = map.atlas.points.iter().filter(|&&point| !camera.area.contains(camera.to_screen(point))).count();
    if hidden > 0 && camera.zoom == 1.0 {
        notes.push(format!("{} {} out of view", grouped(hidden as f64), if hidden == 1 { "node" } else { "nodes" }));
    }
    let text = notes.join("  ·  ");
    pen.text(&text, end, &font);
    (!text.is_empty()).then(|| Rect::around([start, end + Point::new(font.width(&text), 0.0)]).grown(6.0))
}

/// A bar's length in pixels, and what it stands for. World and schematic maps have no one scale.
fn scale_bar(map: &Map, camera: &Camera) -> Option<(f64, String)> {
    match map.atlas.globe.as_ref().map(|globe| globe.projection) {
        Some(Projection::Regional { .. }) => {
            let (unit, km) = if map.scene.unit == "miles" { ("miles", KM_PER_MILE) } else { ("km", 1.0) };
            let pixels = camera.scale / EARTH_RADIUS_KM * km;
            let distance = round_down((camera.area.width() / 6.0).min(130.0) / pixels);
            Some((distance * pixels, format!("{} {unit}", grouped(distance))))
        }
        None if map.atlas.network.geometry == Geometry::Planar => {
            Some((grid_step(camera) * camera.scale, grouped(grid_step(camera))))
        }
        _ => None,
    }
}
