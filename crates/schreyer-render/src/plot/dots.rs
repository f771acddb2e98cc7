//! Betti numbers as dots, and the choice of those that can be read.

use std::collections::{BTreeMap, BTreeSet};

use super::axes::Axis;
use super::options::{Layer, PlotOptions};
use super::panel::Dots;
use super::picture::Colour;

/// The name, the layer and the colour of each index. The colours stay apart under colour blindness.
pub(super) const INDICES: [(&str, Layer, Colour); 4] = [
    ("generators", Layer::Generators, [0x00, 0x9e, 0x73]),
    ("relations", Layer::Relations, [0xd5, 0x5e, 0x00]),
    ("2nd syzygies", Layer::Syzygies, [0xf0, 0xc0, 0x20]),
    ("3rd syzygies", Layer::Syzygies, [0xcc, 0x79, 0xa7]),
];
/// A panel has at most one dot for this many pixels.
const PIXELS_PER_DOT: usize = 540;
/// The side of a square in which dots are counted, in pixels.
const SQUARE: i32 = 8;
/// A dot is crowded if its square and the eight around it hold more dots than this.
const MAX_NEIGHBOURS: usize = 16;

/// A Betti number at its real grade. With two parameters the third coordinate is 0.
pub(super) struct Number {
    pub(super) index: usize,
    pub(super) grade: [f64; 3],
    pub(super) count: i64,
}

pub(super) fn shows_index(options: &PlotOptions, index: usize) -> bool {
    options.shows(Layer::Dots) && INDICES.get(index).is_some_and(|own| options.shows(own.1))
}

/// The dots of a panel with a side of `side` pixels: all if there are few, and otherwise the least
/// crowded. Higher indices are larger and come first, so that two at one grade both show.
pub(super) fn readable(numbers: &[&Number], axes: &[Axis; 2], side: i32) -> Vec<Dots> {
    let most = (side * side) as usize / PIXELS_PER_DOT;
    let chosen = if numbers.len() <= most {
        numbers.to_vec()
    } else {
        least_crowded(numbers, axes, side, most)
    };
    let largest = if chosen.len() < numbers.len() { 2.0 } else { 4.0 };
    let radius = (f64::from(side) / 9.0 / (chosen.len().max(1) as f64).sqrt()).clamp(2.0, largest);
    let indices: BTreeSet<_> = chosen.iter().map(|number| number.index).collect();
    let of_index = |index: usize| {
        let (name, _, colour) = INDICES[index];
        let own = chosen.iter().filter(|number| number.index == index);
        let (points, counts) = own.map(|one| ([one.grade[0], one.grade[1]], one.count)).unzip();
        Dots { name, points, counts, radius: radius * (1.0 + 0.2 * index as f64), colour }
    };
    indices.into_iter().rev().map(of_index).collect()
}

/// Numbers that are equally crowded are kept or dropped together, so no index or side is favoured.
fn least_crowded<'a>(
    numbers: &[&'a Number],
    axes: &[Axis; 2],
    side: i32,
    most: usize,
) -> Vec<&'a Number> {
    let mut squares = BTreeMap::<[i32; 2], Vec<&Number>>::new();
    for number in numbers {
        let square = [0, 1].map(|axis| axes[axis].offset(number.grade[axis], side) / SQUARE);
        squares.entry(square).or_default().push(number);
    }
    let mut by_crowd = BTreeMap::<usize, Vec<&Number>>::new();
    for ([x, y], own) in &squares {
        let around = (0..9).filter_map(|i| squares.get(&[x + i / 3 - 1, y + i % 3 - 1]));
        by_crowd.entry(around.map(Vec::len).sum()).or_default().extend(own);
    }
    let mut chosen = Vec::new();
    for (crowd, own) in by_crowd {
        if crowd > MAX_NEIGHBOURS || chosen.len() + own.len() > most {
            break;
        }
        chosen.extend(own);
    }
    chosen
}
