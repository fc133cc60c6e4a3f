//! The top layer: what a view points out on a map.

use plotters::style::Color;
use serde::{Deserialize, Serialize};

use super::labels::LabelSpace;
use super::symbols::Symbols;
use super::{Camera, Map, lettering};
use crate::plot::figure::Symbol;
use crate::plot::pen::{Pen, Surface};
use crate::plot::plane::Point;
use crate::plot::text::Font;
use crate::plot::theme::{Colour, Theme};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Mark {
    /// A node with its link to its hub, or a hub with all its nodes.
    Focus { node: usize },
    /// A ring around each node.
    Rings { nodes: Vec<usize>, tone: Tone },
    /// A way through the nodes, in order.
    Route { nodes: Vec<usize>, tone: Tone },
    /// A disc on each node, whose area follows its score.
    Scores { scores: Vec<(usize, f64)>, tone: Tone },
    /// A disc on each node, whose area follows its share of 1.
    Shares { shares: Vec<(usize, f64)>, tone: Tone },
    /// Names beside their nodes, in this order and as far as there is room.
    Labels { labels: Vec<(usize, String)> },
    /// The covering circle of a node, with the radius given as `Scene::circle` gives it.
    Reach { node: usize, radius: f64, tone: Tone },
    /// Fades the map, except for these nodes and their links to their hubs.
    Spotlight { nodes: Vec<usize> },
    /// A few words above a node.
    Note { node: usize, text: String },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Tone {
    Plain,
    Muted,
    Accent,
    Good,
    Bad,
}

impl Tone {
    fn colour(self, theme: &Theme) -> Colour {
        match self {
            Self::Plain => theme.ink,
            Self::Muted => theme.muted,
            Self::Bad => theme.series(0),
            Self::Accent => theme.series(1),
            Self::Good => theme.series(2),
        }
    }
}

impl Mark {
    /// A mark that names a node which the network lacks is not drawn.
    pub(super) fn draw(&self, pen: &mut Pen<impl Surface>, map: &Map, camera: &Camera, theme: &Theme) {
        if self.last_node().is_none_or(|node| node >= map.atlas.points.len()) {
            return;
        }
        let overlay = Overlay { map, camera, theme, symbols: Symbols::new(map, camera) };
        match self {
            Self::Focus { node } => overlay.focus(pen, *node),
            Self::Rings { nodes, tone } => nodes.iter().for_each(|&node| overlay.ring(pen, node, tone.colour(theme))),
            Self::Route { nodes, tone } => overlay.route(pen, nodes, tone.colour(theme), 2.5),
            Self::Scores { scores, tone } => overlay.scores(pen, scores, 0.0, tone.colour(theme)),
            Self::Shares { shares, tone } => overlay.scores(pen, shares, 1.0, tone.colour(theme)),
            Self::Labels { labels } => overlay.labels(pen, labels),
            Self::Reach { node, radius, tone } => overlay.reach(pen, *node, *radius, tone.colour(theme)),
            Self::Spotlight { nodes } => overlay.spotlight(pen, nodes),
            Self::Note { node, text } => overlay.note(pen, *node, text),
        }
    }

    fn last_node(&self) -> Option<usize> {
        match self {
            Self::Focus { node } | Self::Reach { node, .. } | Self::Note { node, .. } => Some(*node),
            Self::Rings { nodes, .. } | Self::Route { nodes, .. } | Self::Spotlight { nodes } => {
                nodes.iter().copied().max()
            }
            Self::Scores { scores, .. } | Self::Shares { shares: scores, .. } => {
                scores.iter().map(|&(node, _)| node).max()
            }
            Self::Labels { labels } => labels.iter().map(|&(node, _)| node).max(),
        }
    }
}

struct Overlay<'a> {
    map: &'a Map,
    camera: &'a Camera,
    theme: &'a Theme,
    symbols: Symbols,
}

impl Overlay<'_> {
    fn at(&self, node: usize) -> Point {
        self.camera.to_screen(self.map.atlas.points[node])
    }

    fn focus(&self, pen: &mut Pen<impl Surface>, node: usize) {
        let colour = self.map.colour(node, self.theme);
        match self.map.scene.hub_of(node) {
            Some(hub) if hub == node => {
                let served = |&other: &usize| other != hub && self.map.scene.hub_of(other) == Some(hub);
                let members = (0..self.map.atlas.points.len()).filter(served);
                pen.dots(members.map(|node| (self.at(node), self.symbols.radius(self.map, node) + 0.75)), colour);
                if let Some(radius) = self.map.scene.circle {
                    self.reach(pen, hub, radius, colour);
                }
            }
            Some(hub) => self.route(pen, &[node, hub], colour, 2.0),
            None => {}
        }
        self.ring(pen, node, self.theme.ink);
    }

    fn spotlight(&self, pen: &mut Pen<impl Surface>, nodes: &[usize]) {
        pen.rect(self.camera.area, self.theme.land.mix(0.72));
        for &node in nodes {
            let colour = self.map.colour(node, self.theme);
            for piece in self.map.scene.hub_of(node).into_iter().flat_map(|hub| self.map.atlas.link(node, hub)) {
                pen.line(
                    &self.camera.project(&piece),
                    colour.mix(self.symbols.spoke_opacity),
                    self.symbols.spoke_width,
                );
            }
            pen.dot(self.at(node), self.symbols.radius(self.map, node), colour);
        }
        for &hub in self.map.scene.hubs() {
            let symbol = Symbol::Hub { radius: self.symbols.radius(self.map, hub) };
            symbol.draw(pen, self.at(hub), self.map.colour(hub, self.theme), self.theme.land);
        }
        lettering::draw(pen, self.map, self.camera, self.theme);
    }

    fn ring(&self, pen: &mut Pen<impl Surface>, node: usize, colour: Colour) {
        let radius = self.symbols.radius(self.map, node) + 3.0;
        pen.ring(self.at(node), radius, self.theme.land.mix(0.8), 3.5);
        pen.ring(self.at(node), radius, colour, 1.5);
    }

    fn route(&self, pen: &mut Pen<impl Surface>, nodes: &[usize], colour: Colour, width: f64) {
        let legs = nodes.windows(2).flat_map(|leg| self.map.atlas.link(leg[0], leg[1]));
        let pieces: Vec<Vec<Point>> = legs.map(|piece| self.camera.project(&piece)).collect();
        pieces.iter().for_each(|piece| pen.line(piece, self.theme.land.mix(0.8), width + 2.0));
        pieces.iter().for_each(|piece| pen.line(piece, colour, width));
        for &node in nodes {
            let radius = self.symbols.radius(self.map, node);
            if self.map.is_hub(node) {
                Symbol::Hub { radius }.draw(pen, self.at(node), self.map.colour(node, self.theme), self.theme.land);
            } else {
                pen.dot(self.at(node), radius.max(width), colour);
            }
        }
    }

    /// The largest disc stands for the highest score, or for `full` if that is more.
    fn scores(&self, pen: &mut Pen<impl Surface>, scores: &[(usize, f64)], full: f64, colour: Colour) {
        let drawable = || scores.iter().filter(|(_, score)| score.is_finite() && *score > 0.0);
        let highest = drawable().fold(full, |highest, (_, score)| score.max(highest));
        for &(node, score) in drawable() {
            let radius = (2.5 * self.symbols.hub * (score / highest).sqrt()).max(1.5);
            pen.dot(self.at(node), radius, colour.mix(0.22));
            pen.ring(self.at(node), radius, colour.mix(0.8), 1.0);
        }
    }

    fn reach(&self, pen: &mut Pen<impl Surface>, node: usize, radius: f64, colour: Colour) {
        let circle = self.map.atlas.circle(node, radius);
        circle.inside.iter().for_each(|piece| pen.polygon(&self.camera.project(piece), colour.mix(0.1)));
        circle.rim.iter().for_each(|piece| pen.line(&self.camera.project(piece), colour, 1.5));
    }

    fn labels(&self, pen: &mut Pen<impl Surface>, labels: &[(usize, String)]) {
        let font = Font::new(self.symbols.label, self.theme.ink).centred().with_halo(self.theme.land);
        let mut space = LabelSpace::new(self.camera.area, []);
        for (node, text) in labels {
            if let Some(room) = space.claim(self.at(*node), self.symbols.hub, font.width(text), font.size) {
                pen.text(text, room.centre(), &font);
            }
        }
    }

    fn note(&self, pen: &mut Pen<impl Surface>, node: usize, text: &str) {
        let font = Font::new(self.symbols.label, self.theme.ink).centred().with_halo(self.theme.land);
        let lift = self.symbols.radius(self.map, node) + font.size;
        pen.text(text, self.at(node) - Point::new(0.0, lift), &font);
    }
}
