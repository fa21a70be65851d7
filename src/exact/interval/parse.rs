//! Reads an interval certificate. All sizes come from the problem, so the text cannot ask for more memory.

use std::collections::HashSet;

use itertools::Itertools;
use num_rational::BigRational;
use num_traits::Zero;

use super::certificate::{AssumedBox, Certificate, Claim, Dual, FORMAT, Margin, Rays};
use crate::exact::sdp::{BlockShape, DualBlock, FileLayout, Sdp, number};

fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty() && !line.starts_with('#'))
}

/// Whether `text` is an interval certificate of any version, and not a certificate of a bound on a code.
pub fn is_certificate(text: &str) -> bool {
    lines(text).next().is_some_and(|(_, line)| line.split_whitespace().take(2).eq(FORMAT.split(' ')))
}

pub fn parse(text: &str, sdp: &Sdp) -> Result<Certificate, String> {
    let mut lines = lines(text);
    let says = |line: Option<(usize, &str)>, expected: &str| {
        line.is_some_and(|(_, line)| line.split_whitespace().eq(expected.split(' ')))
    };
    let first = lines.next();
    let Some(version) = [1, 2].into_iter().find(|version| says(first, &format!("{FORMAT} {version}"))) else {
        return Err(format!("it does not start with `{FORMAT}` and 1 or 2, the only versions that this program reads"));
    };
    let mut next_is = |expected: &str| says(lines.next(), expected);
    let (variables, blocks) = (sdp.costs.len(), sdp.blocks.len());
    if !next_is(&format!("variables {variables}")) || !next_is(&format!("blocks {}", sdp.blocks.iter().format(" "))) {
        return Err(format!(
            "it is cut off or is for another problem: its sizes are not the file's {variables} variables and {blocks} blocks"
        ));
    }
    let mut body = Body::new(sdp);
    while let Some((number, line)) = lines.next() {
        if line == "end" {
            return match lines.next() {
                Some((number, _)) => Err(format!("line {number}: there is text after `end`")),
                None => body.finish(version),
            };
        }
        body.read(line).map_err(|cause| format!("line {number}: {cause}"))?;
    }
    Err("it is cut off: the line `end` is missing".to_owned())
}

struct Body<'a> {
    sdp: &'a Sdp,
    assumed: Option<AssumedBox>,
    lower: Option<BigRational>,
    upper: Option<BigRational>,
    layout: Option<FileLayout>,
    ray: Vec<BigRational>,
    x: Vec<BigRational>,
    dual: Dual,
    seen: HashSet<(&'a str, [usize; 3])>,
}

impl<'a> Body<'a> {
    fn new(sdp: &'a Sdp) -> Self {
        let x = vec![BigRational::zero(); sdp.costs.len()];
        let dual = Dual { y: sdp.blocks.iter().map(|&shape| DualBlock::zero(shape)).collect(), margin: Margin::new() };
        Self {
            sdp,
            assumed: None,
            lower: None,
            upper: None,
            layout: None,
            ray: x.clone(),
            x,
            dual,
            seen: HashSet::new(),
        }
    }

    fn read(&mut self, line: &'a str) -> Result<(), String> {
        let words = line.split_whitespace().take(6).collect_vec();
        let mut place = [0; 3];
        match words[..] {
            ["box", least, most] => self.assumed = Some(AssumedBox::new(least, most)?),
            ["lower", value] => self.lower = Some(number::parse(value)?),
            ["upper", value] => self.upper = Some(number::parse(value)?),
            ["x", variable, value] => {
                place[0] = index(variable, self.x.len())?;
                self.x[place[0]] = number::parse(value)?;
            }
            ["y", block, row, column, value] => {
                place = self.cell(block, row, column)?;
                self.dual.y[place[0]].set(place[1], place[2], number::parse(value)?);
            }
            ["margin", block, row, value] => {
                place = self.cell(block, row, row)?;
                self.dual.margin.insert((place[0] as u32, place[1] as u32), number::parse(value)?);
            }
            ["layout", layout] => self.layout = Some(layout.parse()?),
            ["infeasible"] => {}
            ["ray", variable, value] => {
                place[0] = index(variable, self.ray.len())?;
                self.ray[place[0]] = number::parse(value)?;
            }
            _ => return Err("expected box, lower, upper, x, y, margin, layout, infeasible, ray or end".to_owned()),
        }
        if self.seen.insert((words[0], place)) { Ok(()) } else { Err("this was given before".to_owned()) }
    }

    fn cell(&self, block: &str, row: &str, column: &str) -> Result<[usize; 3], String> {
        let block = index(block, self.sdp.blocks.len())?;
        let shape = self.sdp.blocks[block];
        let (row, column) = (index(row, shape.size())?, index(column, shape.size())?);
        if row == column || row < column && matches!(shape, BlockShape::Dense(_)) {
            Ok([block, row, column])
        } else {
            Err("the entry is below the diagonal, or off the diagonal of a diagonal block".to_owned())
        }
    }

    fn finish(self, version: u8) -> Result<Certificate, String> {
        let has = |keyword: &str| self.seen.iter().any(|(word, _)| *word == keyword);
        if has("x") && !has("upper") || (has("y") || has("margin")) && !has("lower") && !has("infeasible") {
            return Err("it gives x without `upper`, or Y without `lower`".to_owned());
        }
        if (has("infeasible") || has("ray")) && (has("lower") || has("box")) {
            return Err("`infeasible` and `ray` do not go with `lower` or `box`".to_owned());
        }
        let rays = Rays { y: has("infeasible").then(|| self.dual.clone()), x: has("ray").then_some(self.ray) };
        let certificate = Certificate {
            layout: self.layout,
            rays,
            variables: self.sdp.costs.len(),
            blocks: self.sdp.blocks.clone(),
            assumed: self.assumed,
            upper: self.upper.map(|value| Claim { value, witness: self.x }),
            lower: self.lower.map(|value| Claim { value, witness: self.dual }),
        };
        if certificate.version() > version {
            return Err("`layout`, `infeasible` and `ray` need version 2".to_owned());
        }
        Ok(certificate)
    }
}

fn index(word: &str, count: usize) -> Result<usize, String> {
    let index = word.parse::<usize>().ok().filter(|index| (1..=count).contains(index));
    index.map(|index| index - 1).ok_or_else(|| format!("expected an index from 1 to {count}"))
}
