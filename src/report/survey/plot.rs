//! The geometry of the plot of gain against n, with one line for each column of a grid.

use itertools::Itertools;
use serde_json::{Value, json};

use super::grid::Grid;

const WIDTH: f64 = 420.0;
const HEIGHT: f64 = 260.0;
const LEFT: f64 = 48.0;
const RIGHT: f64 = WIDTH - 14.0;
const TOP: f64 = 12.0;
const BOTTOM: f64 = HEIGHT - 38.0;
/// Lines must differ in print too, and for readers who confuse colours.
const DASHES: [&str; 4] = ["none", "7 3", "2 3", "9 3 2 3"];

/// `None` unless two cells have a gain.
pub(super) fn of(grid: &Grid) -> Option<Value> {
    let points = |column: usize| {
        let findings = grid.rows.iter().filter_map(move |(_, places)| places[column]);
        findings.filter_map(|finding| Some((finding.bound().problem().space()?.1 as f64, finding.gain()?, finding)))
    };
    let all = || (0..grid.columns.len()).flat_map(points);
    all().nth(1)?;
    let (first, last) = all().map(|(n, ..)| n).minmax().into_option()?;
    let (least, most) = all().map(|(_, gain, _)| gain).chain([0.0, 1.0]).minmax().into_option()?;
    let (across, up) = (Axis::new(first, last, 8.0, 1.0), Axis::new(least, most, 5.0, 0.0));
    let (x, y) = (|n| across.place(n, LEFT, RIGHT), |gain| up.place(gain, BOTTOM, TOP));
    let line = |(column, label)| {
        let points = points(column).map(|(n, gain, finding)| {
            json!({ "x": x(n), "y": y(gain), "label": format!("{}, gain {gain:.2}%", finding.bound()) })
        });
        // Steps of the golden angle keep neighbours far apart, however many there are.
        let hue = (210 + 137 * column) % 360;
        json!({ "label": label, "hue": hue, "dashes": DASHES[column % DASHES.len()], "points": points.collect_vec() })
    };
    Some(json!({
        "width": WIDTH, "height": HEIGHT, "left": LEFT, "right": RIGHT, "bottom": BOTTOM,
        "across": across.ticks().map(|n| json!({ "at": x(n), "label": n.to_string() })).collect_vec(),
        "up": up.ticks().map(|gain| json!({ "at": y(gain), "label": format!("{gain}%") })).collect_vec(),
        "lines": grid.columns.iter().enumerate().map(line).collect_vec(),
    }))
}

/// Runs from `first` to `last` steps.
struct Axis {
    first: i64,
    last: i64,
    step: f64,
}

impl Axis {
    /// Covers the range in about `steps` round steps.
    fn new(least: f64, most: f64, steps: f64, finest: f64) -> Self {
        let rough = ((most - least) / steps).max(finest);
        let unit = 10f64.powf(rough.log10().floor());
        let step = [1.0, 2.0, 5.0].into_iter().find(|factor| factor * unit >= rough).unwrap_or(10.0) * unit;
        let (first, last) = ((least / step).floor() as i64, (most / step).ceil() as i64);
        let margin = i64::from(first == last);
        Self { first: first - margin, last: last + margin, step }
    }

    fn ticks(&self) -> impl Iterator<Item = f64> {
        (self.first..=self.last).map(|steps| tenths(steps as f64 * self.step))
    }

    fn place(&self, value: f64, start: f64, end: f64) -> f64 {
        tenths(start + (end - start) * (value / self.step - self.first as f64) / (self.last - self.first) as f64)
    }
}

fn tenths(value: f64) -> f64 {
    (value * 10.0).round() / 10.0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn axes_cover_their_range_in_round_steps() {
        assert_eq!(Axis::new(-3.0, 17.2, 5.0, 0.0).ticks().collect_vec(), [-5.0, 0.0, 5.0, 10.0, 15.0, 20.0]);
        let point = Axis::new(7.0, 7.0, 8.0, 1.0);
        assert_eq!((point.ticks().collect_vec(), point.place(7.0, 0.0, 100.0)), (vec![6.0, 7.0, 8.0], 50.0));
    }
}
